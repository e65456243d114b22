// One lane of the doll search, depth first.
//
// A hole is a set of ranges that its exposed groups connect. Its anchor is its first range in the terrain's
// order. From an anchor, with all ranges before it kept, the search branches on the ranges of the rim:
// removed first, then kept. So it meets each hole of that anchor once, unless the bounds rule it out. One
// tree serves all sizes: a node lists the sizes that are still possible, and is closed when none is.
#pragma once

#include <cstddef>
#include <vector>

#include "solve/dolls/ceiling.hpp"
#include "solve/dolls/doll_bounds.hpp"
#include "solve/dolls/ladder.hpp"
#include "solve/dolls/rim.hpp"
#include "solve/dolls/rim_loads.hpp"
#include "solve/dolls/untouched.hpp"
#include "solve/round.hpp"

namespace maxexposure {

struct DollNode {
  Rim rim;
  Sizes sizes;
};

/// A part of the search that no lane has: a node, or if `decided` is empty all the holes of the anchor.
struct DollTask {
  Index anchor = 0;  // Its place in the order.
  std::vector<Index> decided = {};
  DollNode node = {};
};

class DollSearch : public Lane {
 public:
  /// The lane gives up if its stack could pass `stack_bytes`.
  DollSearch(const Terrain& terrain, Ceiling first_ceiling, Clock& clock, const Rules& rules,
             std::size_t stack_bytes);

  /// Drops what the lane was doing.
  void start(const DollTask& task);
  void stop() { bottom_ = depth_ = 0; }
  /// Closes or splits the node on top.
  void step();
  /// Gives away the node at the bottom, which must not be the only one.
  DollTask donate();

  /// The number of nodes on the stack.
  [[nodiscard]] std::size_t depth() const { return depth_ - bottom_; }
  [[nodiscard]] Index anchor() const { return anchor_; }

  // The lane's own copies. It raises the ceiling over any hole that it finds.
  Ceiling ceiling;
  Ladder ladder;
  /// The ranges of the wanted holes that it has met, each once.
  std::vector<Index> marked;
  bool has_given_up = false;

  void clear_marks();

 private:
  struct Frame {
    DollNode node;
    std::size_t decided = 0;  // Once it has branched: up to and with the range that it branched on.
  };

  [[nodiscard]] Index choose(const Rim& rim, const RimLoads& loads) const;
  void remove(Index range, DollNode& node);
  void note(const Rim& rim);
  void pop();

  const Terrain& terrain_;
  const Rules& rules_;
  std::size_t most_cells_;
  Untouched untouched_;
  RimEditor editor_;
  RimLeveller leveller_;

  Index anchor_ = 0;
  std::vector<Frame> frames_;
  std::size_t bottom_ = 0;  // The frames under it have been given away.
  std::size_t depth_ = 0;
  std::vector<Index> hole_;
  std::vector<char> is_marked_;
};

}  // namespace maxexposure

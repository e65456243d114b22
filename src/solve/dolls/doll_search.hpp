// One worker of the doll search, depth first.
//
// A hole is a set of ranges that its exposed groups connect. Its anchor is its first range in the ordered
// instance's order. From an anchor, with all ranges before it kept, the search branches on the ranges of the
// frontier: removed first, then kept. So it meets each hole of that anchor once, unless the bounds or a swap
// rule it out. One tree serves all sizes: a node lists the sizes that are still possible, and is closed when
// none is.
#pragma once

#include <cstddef>
#include <vector>

#include "solve/core/round.hpp"
#include "solve/dolls/doll_bounds.hpp"
#include "solve/dolls/frontier.hpp"
#include "solve/dolls/frontier_profits.hpp"
#include "solve/dolls/gains.hpp"
#include "solve/dolls/size_bounds.hpp"
#include "solve/dolls/size_incumbents.hpp"
#include "solve/dolls/untouched.hpp"

namespace maxexposure::solver {

struct DollNode {
  Frontier frontier;
  Sizes sizes;
};

/// A part of the search that no worker has: a node, or if `decided` is empty all the holes of the anchor.
struct DollTask {
  Index anchor = 0;  // Its place in the order.
  std::vector<Index> decided = {};
  DollNode node = {};
};

class DollSearch : public Worker {
 public:
  /// The worker gives up if its stack could pass `stack_bytes`.
  DollSearch(const OrderedInstance& instance, SizeBounds first_bounds, Clock& clock, const Rules& rules,
             std::size_t stack_bytes);

  /// Drops what the worker was doing.
  void start(const DollTask& task);
  void stop() { bottom_ = depth_ = 0; }
  /// Closes or splits the node on top.
  void step();
  /// Gives away the node at the bottom, which must not be the only one.
  DollTask donate();

  /// The number of nodes on the stack.
  [[nodiscard]] std::size_t depth() const { return depth_ - bottom_; }
  [[nodiscard]] Index anchor() const { return anchor_; }

  // The worker's own copies. It raises the size bounds over any hole that it finds.
  SizeBounds bounds;
  SizeIncumbents incumbents;
  /// The ranges of the wanted holes that it has met, each once.
  std::vector<Index> marked;
  bool has_given_up = false;

  void clear_marks();

 private:
  struct Frame {
    DollNode node;
    std::size_t decided = 0;  // Once it has branched: up to and with the range that it branched on.
  };

  [[nodiscard]] Index choose(const Frontier& frontier, const FrontierProfits& profits) const;
  [[nodiscard]] bool has_swap(const Frontier& frontier);
  void remove(Index range, DollNode& node);
  void note(const Frontier& frontier);
  void pop();

  const OrderedInstance& instance_;
  const Rules& rules_;
  std::size_t most_cells_;
  Untouched untouched_;
  Gains gains_;
  FrontierEditor editor_;
  FrontierDescent descent_;

  Index anchor_ = 0;
  std::vector<Frame> frames_;
  std::size_t bottom_ = 0;  // The frames under it have been given away.
  std::size_t depth_ = 0;
  std::vector<Index> hole_;
  std::vector<char> is_marked_;
};

}  // namespace maxexposure::solver

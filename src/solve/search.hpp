// Branch and bound, depth first.
//
// A subproblem is levelled, fixed and compacted while that shrinks it. If its bound still reaches what the
// incumbent needs, it splits on one range: removed first, then kept. The kept half takes its parent's place
// on the stack, so the stack is never deeper than k. The largest bound on the stack bounds all that is left.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/fixing.hpp"
#include "solve/incumbent.hpp"
#include "solve/loads.hpp"
#include "solve/reduction.hpp"
#include "solve/subproblem.hpp"
#include "solve/tuning.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

class Search {
 public:
  /// Shrinks `root` as far as the incumbent allows.
  Search(Subproblem root, Incumbent& incumbent, Watch& watch, const Tuning& tuning);

  /// Searches on for about this much work, or until the incumbent is settled.
  void run(std::uint64_t work);

  /// Holds every set that is worth finding.
  [[nodiscard]] const Subproblem& root() const { return root_; }

 private:
  struct Decision {
    Index range;  // As the coverage numbers it.
    Fate fate;
  };

  struct Frame {
    Subproblem problem;
    Units bound = 0;
    std::size_t decisions = 0;  // How many of the trail's lead here.
    bool is_let_go = false;
    std::size_t bytes = 0;
  };

  /// Whether the frame is still open. If so, `verdict_` and `fixer_` are about it.
  bool tighten(Frame& frame);
  LoadBound level(Frame& frame);
  void branch();
  void pop();
  void remake(Frame& frame);
  void limit_memory();

  Incumbent& incumbent_;
  Watch& watch_;
  const Tuning& tuning_;
  Leveller leveller_;
  Fixer fixer_;
  Reducer reducer_;

  Subproblem root_;
  std::vector<Frame> frames_;  // Those past `depth_` only keep their memory for reuse.
  std::size_t depth_ = 1;
  std::size_t bytes_ = 0;
  std::vector<Decision> trail_;
  Verdict verdict_;
  Subproblem spare_;
};

}  // namespace maxexposure

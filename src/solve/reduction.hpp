// Applies a verdict: makes the smaller subproblem that is left, in one pass over the live pins.
//
// Groups with a kept range go, as do those that no longer fit in the budget. Removed ranges leave their
// groups, and groups that then have the same ranges merge. Shares are inherited, so that a few sweeps level
// the new loads.
#pragma once

#include <vector>

#include "solve/fixing.hpp"
#include "solve/subproblem.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

class Reducer {
 public:
  explicit Reducer(Watch& watch) : watch_(watch) {}

  /// The verdict removes no more ranges than the budget. `child` is overwritten, and its memory reused.
  void apply(const Subproblem& parent, const Verdict& verdict, Subproblem& child);

 private:
  void copy_ranges(const Subproblem& parent, const Verdict& verdict, Subproblem& child);
  void copy_groups(const Subproblem& parent, const Verdict& verdict, Subproblem& child);
  /// The group of `child` that has these ranges. If there is none, `next` is noted as that group.
  Index find_or_note(const Subproblem& child, std::span<const Index> ranges, Index next);

  Watch& watch_;
  std::vector<Index> local_;
  std::vector<Index> slots_;
};

}  // namespace maxexposure

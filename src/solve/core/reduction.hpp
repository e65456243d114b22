// Applies fixings: makes the smaller subproblem that is left, in one pass over the live pins.
//
// Groups with a kept range go, as do those that no longer fit in the budget. Removed ranges leave their
// groups, and groups that then have the same ranges merge. Multipliers are inherited, so that a few sweeps
// even out the new profits.
#pragma once

#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Reducer {
 public:
  explicit Reducer(WorkCounter& counter) : counter_(counter) {}

  /// The fixings remove no more ranges than the budget. `child` is overwritten, and its memory reused.
  void apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child);

 private:
  void copy_ranges(const Subproblem& parent, const Fixings& fixings, Subproblem& child);
  void copy_groups(const Subproblem& parent, const Fixings& fixings, Subproblem& child);
  /// The group of `child` that has these ranges. If there is none, `next` is noted as that group.
  Index find_or_note(const Subproblem& child, std::span<const Index> ranges, Index next);

  WorkCounter& counter_;
  std::vector<Index> local_;
  std::vector<Index> slots_;
};

}  // namespace maxexposure::solver

// Applies fixings: makes the smaller subproblem that is left, in one pass over the live pins.
//
// Groups with a kept range go, as do those that no longer fit in the budget. Removed ranges leave their
// groups, and groups that then have the same ranges merge. Multipliers are inherited, and those of the
// removed ranges are shared among the others, so that a sweep or two evens out the new profits.
#pragma once

#include <cstdint>
#include <span>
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
  /// Copies those whose ranges are all open, and lists those that only lose some.
  void copy_whole_groups(const Subproblem& parent, const Fixings& fixings, std::span<const Index> groups,
                         Subproblem& child);
  /// Notes the copied groups that a shortened one could come to equal, by their first and last ranges.
  void note_likely_twins(const Subproblem& parent, const Fixings& fixings, const Subproblem& child);
  void add_shortened_group(const Subproblem& parent, const Fixings& fixings, Index group, Subproblem& child);
  /// The group of `child` that has these ranges. If there is none, `next` is noted as that group.
  Index find_or_note(const Subproblem& child, std::span<const Index> ranges, Index next);

  WorkCounter& counter_;
  std::vector<Index> local_;
  std::vector<Index> shortened_;
  std::vector<std::uint8_t> is_near_;  // For each of the child's ranges, whether a shortened group has it.
  std::vector<Index> near_groups_;
  std::vector<Index> slots_;
  // What is left of one shortened group.
  std::vector<Index> ranges_;
  std::vector<Units> multipliers_;
};

}  // namespace maxexposure::solver

// The groups of each range of a subproblem.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Incidence {
 public:
  Incidence(const Subproblem& problem, WorkCounter& counter)
      : start_(problem.range_count() + 1), groups_(problem.pins.size()) {
    for (const Index range : problem.pins) ++start_[range];
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    for (Index group = 0; group < problem.group_count(); ++group) {
      const auto ranges = problem.ranges_of(group);
      counter.tick(ranges.size());
      for (const Index range : ranges) groups_[--start_[range]] = group;
    }
  }

  [[nodiscard]] std::span<const Index> groups_of(Index range) const {
    return {groups_.data() + start_[range], groups_.data() + start_[range + 1]};
  }

 private:
  std::vector<Index> start_;
  std::vector<Index> groups_;
};

}  // namespace maxexposure::solver

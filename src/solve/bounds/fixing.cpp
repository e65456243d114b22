#include "solve/bounds/fixing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace maxexposure::solver {

Fixings no_fixings(const Subproblem& problem) {
  const std::size_t groups = problem.is_linked ? problem.linked.groups.size() : problem.group_count();
  Fixings fixings{.assignments = std::vector(problem.range_count(), Assignment::open),
                  .live_groups = std::vector<Index>(groups)};
  std::iota(fixings.live_groups.begin(), fixings.live_groups.end(), Index{0});
  return fixings;
}

void Fixer::fix(const Subproblem& problem, const ProfitBound& bound, Units needed, Fixings& fixings) {
  constexpr double kShrink = 0.85;
  const Units slack = bound.value - needed;
  assert(slack >= 0);
  const double per_unit = 1 / static_cast<double>(slack + 1);
  const auto cheapness = [&](Units cost) {
    const double left = 1 - static_cast<double>(cost) * per_unit;
    return (left * left) * (left * left);
  };

  fixings.assignments.assign(problem.range_count(), Assignment::open);
  costs_.resize(problem.range_count());
  scores_.resize(problem.range_count());
  bool any_forced = false;
  for (Index range = 0; range < problem.range_count(); ++range) {
    const Units profit = problem.profit[range];
    costs_[range] = std::max<Units>(0, bound.last_in - profit);
    scores_[range] = 0;
    if (costs_[range] > slack) {
      fixings.assignments[range] = Assignment::kept;
    } else if (profit - bound.first_out > slack) {
      fixings.assignments[range] = Assignment::removed;
      any_forced = true;
    }
  }

  fixings.live_groups.clear();
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    counter_.tick(ranges.size());
    Units cost = 0;  // At most b times L, which the total weight bounds.
    for (const Index range : ranges) cost += costs_[range];
    if (cost > slack) continue;
    fixings.live_groups.push_back(group);
    const double score = static_cast<double>(problem.weight[group]) * cheapness(cost) *
                         std::sqrt(static_cast<float>(ranges.size()));
    for (const Index range : ranges) scores_[range] += score;
  }
  // A range that is nearly forced splits nothing: its other half is pruned at once.
  for (Index range = 0; range < problem.range_count(); ++range) {
    const Units lead = std::max<Units>(0, problem.profit[range] - bound.first_out);
    scores_[range] *= 1 - static_cast<double>(lead) * per_unit;
  }
  decisive_ =
      any_forced || static_cast<double>(fixings.live_groups.size()) <= kShrink * problem.group_count();
}

Index Fixer::branching_range() const {
  return static_cast<Index>(std::ranges::max_element(scores_) - scores_.begin());
}

}  // namespace maxexposure::solver

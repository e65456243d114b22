#include "solve/loads.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace maxexposure {
namespace {

Units divide_up(Units total, Units parts) { return (total + parts - 1) / parts; }

/// The least level at which the space above the floors holds `weight`; `sum` is the floors' sum.
Units water_level(std::span<const Units> floors, Units sum, Units weight) {
  auto wet = static_cast<Units>(floors.size());
  Units level = divide_up(sum + weight, wet);
  while (true) {
    Units count = 0;
    sum = 0;
    for (const Units floor : floors) {
      const Units is_under = floor < level ? 1 : 0;
      count += is_under;
      sum += floor & -is_under;
    }
    if (count == wet || count == 0) return level;
    wet = count;
    level = divide_up(sum + weight, wet);
  }
}

}  // namespace

LoadBound Leveller::sweep(Subproblem& problem) {
  scratch_.resize(problem.range_count());
  Units* const load = problem.load.data();
  Units* const floors = scratch_.data();
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    Units* const shares = &problem.shares[problem.start[group]];
    Units sum = 0;
    for (std::size_t i = 0; i < ranges.size(); ++i) sum += floors[i] = load[ranges[i]] - shares[i];
    const Units level = water_level({floors, ranges.size()}, sum, problem.weight[group]);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const Units raised = std::max(level, floors[i]);
      shares[i] = raised - floors[i];
      load[ranges[i]] = raised;
    }
    watch_.tick(ranges.size());
  }
  return bound_of(problem);
}

LoadBound Leveller::bound_of(const Subproblem& problem) {
  watch_.tick(problem.range_count() + 1);
  scratch_.assign(problem.load.begin(), problem.load.end());
  const std::size_t budget = std::min<std::size_t>(problem.budget, scratch_.size());
  scratch_.push_back(0);
  const auto first_out = scratch_.begin() + static_cast<std::ptrdiff_t>(budget);
  std::ranges::nth_element(scratch_, first_out, std::greater());
  return {.value = std::accumulate(scratch_.begin(), first_out, problem.gained),
          .last_in = budget == 0 ? *first_out : *std::min_element(scratch_.begin(), first_out),
          .first_out = *first_out};
}

std::vector<Index> most_loaded(const Subproblem& problem, std::size_t count) {
  std::vector<Index> order(problem.range_count());
  std::iota(order.begin(), order.end(), Index{0});
  const auto before = [&](Index a, Index b) {
    return problem.load[a] != problem.load[b] ? problem.load[a] > problem.load[b] : a < b;
  };
  if (count < order.size()) {
    std::ranges::nth_element(order, order.begin() + static_cast<std::ptrdiff_t>(count), before);
    order.resize(count);
  }
  std::ranges::sort(order, before);
  return order;
}

}  // namespace maxexposure

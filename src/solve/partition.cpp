#include "solve/partition.hpp"

#include <numeric>

namespace maxexposure::solver {
namespace {

/// For each range, one range of its component. All the ranges of no group get the number of ranges.
std::vector<Index> leaders_of(const Subproblem& problem, WorkCounter& counter) {
  std::vector<Index> leaders(problem.range_count());
  std::iota(leaders.begin(), leaders.end(), Index{0});
  const auto find = [&](Index range) {
    while (leaders[range] != range) range = leaders[range] = leaders[leaders[range]];
    return range;
  };
  std::vector<char> is_in_group(problem.range_count());
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    counter.tick(ranges.size());
    const Index leader = find(ranges[0]);
    for (const Index range : ranges) {
      leaders[find(range)] = leader;
      is_in_group[range] = 1;
    }
  }
  std::vector<Index> result(problem.range_count());
  for (Index range = 0; range < problem.range_count(); ++range) {
    result[range] = is_in_group[range] != 0 ? find(range) : problem.range_count();
  }
  return result;
}

}  // namespace

std::vector<Subproblem> components_of(const Subproblem& problem, WorkCounter& counter) {
  constexpr Index kNone = ~Index{0};
  const std::vector<Index> leaders = leaders_of(problem, counter);
  std::vector<Subproblem> components;
  std::vector<Index> component_of(problem.range_count() + 1, kNone);  // By leader.
  std::vector<Index> local(problem.range_count());
  for (Index range = 0; range < problem.range_count(); ++range) {
    counter.tick(1);
    Index& number = component_of[leaders[range]];
    if (number == kNone) {
      number = static_cast<Index>(components.size());
      components.emplace_back();
    }
    Subproblem& component = components[number];
    local[range] = component.range_count();
    component.origin.push_back(problem.origin[range]);
    component.own.push_back(problem.own[range]);
    component.profit.push_back(problem.profit[range]);
  }
  for (Index group = 0; group < problem.group_count(); ++group) {
    counter.tick(problem.ranges_of(group).size());
    Subproblem& component = components[component_of[leaders[problem.ranges_of(group)[0]]]];
    for (Index pin = problem.start[group]; pin < problem.start[group + 1]; ++pin) {
      component.pins.push_back(local[problem.pins[pin]]);
      component.multipliers.push_back(problem.multipliers[pin]);
    }
    component.weight.push_back(problem.weight[group]);
    component.start.push_back(static_cast<Index>(component.pins.size()));
  }
  return components;
}

}  // namespace maxexposure::solver

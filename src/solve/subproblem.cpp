#include "solve/subproblem.hpp"

#include <algorithm>
#include <limits>

#include "maxexposure/errors.hpp"

namespace maxexposure {

std::size_t Subproblem::bytes_held() const {
  return sizeof(Units) * (own.capacity() + load.capacity() + weight.capacity() + shares.capacity()) +
         sizeof(Index) * (removed.capacity() + origin.capacity() + start.capacity() + pins.capacity());
}

std::vector<Index> Subproblem::removed_with(std::span<const Index> ranges) const {
  std::vector<Index> all = removed;
  for (const Index range : ranges) all.push_back(origin[range]);
  return all;
}

Root make_root(const Coverage& coverage, std::size_t k, Watch& watch) {
  constexpr Index kUnused = std::numeric_limits<Index>::max();
  std::vector<Index> groups;
  std::vector<double> weights;
  std::vector<Index> local(coverage.range_count(), kUnused);
  std::size_t pin_count = 0;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const auto ranges = coverage.ranges_of(group);
    if (ranges.empty() || ranges.size() > k || coverage.weight_of(group) == 0) continue;
    watch.tick(ranges.size());
    groups.push_back(group);
    weights.push_back(coverage.weight_of(group));
    pin_count += ranges.size();
    for (const Index range : ranges) local[range] = 0;
  }
  if (pin_count >= kUnused) throw LimitError("the groups that fit in k list more than 2^32 ranges in all");

  Root root{.scale = Scale(weights, coverage.has_whole_weights()), .problem = {}, .total = 0};
  Subproblem& problem = root.problem;
  for (Index range = 0; range < local.size(); ++range) {
    if (local[range] == kUnused) continue;
    local[range] = problem.range_count();
    problem.origin.push_back(range);
  }
  problem.budget = std::min<std::size_t>(k, problem.range_count());
  problem.own.resize(problem.range_count());
  problem.load.resize(problem.range_count());
  problem.weight.reserve(groups.size());
  problem.start.reserve(groups.size() + 1);
  problem.pins.reserve(pin_count);
  problem.shares.reserve(pin_count);

  for (const Index group : groups) {
    const auto ranges = coverage.ranges_of(group);
    watch.tick(ranges.size());
    const Units weight = root.scale.units_of(coverage.weight_of(group));
    const Units share = weight / static_cast<Units>(ranges.size());
    root.total += weight;
    for (const Index range : ranges) problem.load[local[range]] += share;
    if (ranges.size() == 1) {
      problem.own[local[ranges[0]]] = weight;
      continue;
    }
    for (const Index range : ranges) {
      problem.pins.push_back(local[range]);
      problem.shares.push_back(share);
    }
    problem.weight.push_back(weight);
    problem.start.push_back(static_cast<Index>(problem.pins.size()));
  }
  return root;
}

}  // namespace maxexposure

#include "solve/core/subproblem.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numeric>

#include "maxexposure/errors.hpp"

namespace maxexposure::solver {

std::size_t Subproblem::bytes_used() const {
  return (sizeof(Units) + sizeof(Index)) * (2 * origin.size() + weight.size() + pins.size()) +
         linked.bytes_used();
}

std::size_t Subproblem::bytes_held() const {
  return sizeof(Units) * (own.capacity() + profit.capacity() + weight.capacity() + multipliers.capacity()) +
         sizeof(Index) * (removed.capacity() + origin.capacity() + start.capacity() + pins.capacity()) +
         linked.bytes_held();
}

std::vector<Index> Subproblem::removed_with(std::span<const Index> ranges) const {
  std::vector<Index> all = removed;
  for (const Index range : ranges) all.push_back(origin[range]);
  return all;
}

Units Subproblem::value_of(std::span<const Index> set) const {
  if (set.empty()) return -1;
  const auto is_in_set = [&](Index range) { return std::ranges::binary_search(set, origin[range]); };
  Units value = gained;
  std::vector<Index> taken;
  for (Index range = 0; range < range_count(); ++range) {
    if (!is_in_set(range)) continue;
    value += own[range];
    taken.push_back(range);
  }
  for (Index group = 0; group < group_count(); ++group) {
    if (is_exposed(group, is_in_set)) value += weight[group];
  }
  if (is_linked) {
    std::vector<char> is_taken(range_count());
    for (const Index range : taken) is_taken[range] = 1;
    value += linked.exposed_by(is_taken);
  }
  return taken.size() <= budget && (costs == nullptr || costs->room_after(removed_with(taken)) >= 0) ? value
                                                                                                     : -1;
}

const char* Subproblem::broken_invariant() const {
  if (std::ranges::adjacent_find(origin, std::greater_equal()) != origin.end())
    return "the ranges are out of order";
  if (is_linked) return linked.broken_invariant();
  std::vector<Units> sums = own;
  for (Index group = 0; group < group_count(); ++group) {
    const std::size_t size = ranges_of(group).size();
    if (size < 2 || size > budget) return "a group has too few ranges, or too many";
    Units left = weight[group];
    for (Index pin = start[group]; pin < start[group + 1]; ++pin) {
      if (multipliers[pin] < 0) return "a multiplier is negative";
      left -= multipliers[pin];
      sums[pins[pin]] += multipliers[pin];
    }
    if (left > 0) return "a group's multipliers fall short of its weight";
  }
  return sums == profit ? nullptr : "a profit is not the sum of its multipliers";
}

namespace {

/// Sorts each stretch of groups by size. A loop over a group's pins then mostly ends where the last one did,
/// which the processor can predict, and neighbours in the coverage stay close.
void batch_by_size(std::span<Index> groups, const Coverage& coverage) {
  constexpr std::size_t kStretch = 4096;
  constexpr std::size_t kSizes = 64;
  const auto size_of = [&](Index group) { return std::min(coverage.ranges_of(group).size(), kSizes - 1); };
  for (; !groups.empty(); groups = groups.subspan(std::min(kStretch, groups.size()))) {
    const auto stretch = groups.first(std::min(kStretch, groups.size()));
    std::array<Index, kSizes + 1> next{};
    for (const Index group : stretch) ++next[size_of(group) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Index group : std::vector(stretch.begin(), stretch.end()))
      stretch[next[size_of(group)]++] = group;
  }
}

}  // namespace

Root make_root(const PlainNetwork& network, const SolveOptions& options, WorkCounter& counter,
               const Costs* costs) {
  const Coverage& coverage = network.coverage();
  const std::size_t k = options.k;
  const std::vector<char> is_protected = flags_of(coverage, options.protected_ranges);
  constexpr Index kUnused = std::numeric_limits<Index>::max();
  std::vector<Index> groups;
  std::vector<double> weights;
  std::vector<Index> local(coverage.range_count(), kUnused);
  std::size_t pin_count = 0;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (!network.can_expose(group, k)) continue;
    const auto ranges = coverage.ranges_of(group);
    counter.tick(ranges.size());
    if (!options.protected_ranges.empty() && network.is_saved(group, is_protected)) continue;
    if (costs != nullptr && costs->room_after(ranges) < 0) continue;
    groups.push_back(group);
    weights.push_back(coverage.weight_of(group));
    pin_count += ranges.size();
    for (const Index range : ranges) local[range] = 0;
  }
  if (pin_count >= kUnused) throw LimitError("the groups that fit in k list more than 2^32 ranges in all");
  batch_by_size(groups, coverage);

  Root root{.scale = Scale(weights, coverage.has_whole_weights()), .problem = {}, .total = 0};
  Subproblem& problem = root.problem;
  for (Index range = 0; range < local.size(); ++range) {
    if (local[range] == kUnused) continue;
    local[range] = problem.range_count();
    problem.origin.push_back(range);
  }
  problem.budget = std::min<std::size_t>(k, problem.range_count());
  problem.costs = costs;
  problem.own.resize(problem.range_count());
  problem.profit.resize(problem.range_count());
  problem.weight.reserve(groups.size());
  problem.start.reserve(groups.size() + 1);
  problem.pins.reserve(pin_count);
  problem.multipliers.reserve(pin_count);

  for (const Index group : groups) {
    const auto ranges = coverage.ranges_of(group);
    counter.tick(ranges.size());
    const Units weight = root.scale.units_of(coverage.weight_of(group));
    const Units multiplier = weight / static_cast<Units>(ranges.size());
    root.total += weight;
    for (const Index range : ranges) problem.profit[local[range]] += multiplier;
    if (ranges.size() == 1) {
      problem.own[local[ranges[0]]] = weight;
      continue;
    }
    for (const Index range : ranges) {
      problem.pins.push_back(local[range]);
      problem.multipliers.push_back(multiplier);
    }
    problem.weight.push_back(weight);
    problem.start.push_back(static_cast<Index>(problem.pins.size()));
  }
  return root;
}

}  // namespace maxexposure::solver

#include "solve/core/subproblem.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numeric>

#include "maxexposure/errors.hpp"
#include "solve/core/divide_up.hpp"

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

Units Subproblem::open_weight() const {
  return std::reduce(own.begin(), own.end()) + std::reduce(weight.begin(), weight.end());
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

// The root is made a stretch of groups at a time, which stays in the cache.
constexpr std::size_t kStretch = 4096;

/// The groups that a set can expose, with their weights.
struct ExposableGroups {
  std::vector<Index> groups;
  std::vector<double> weights;
  std::size_t pin_count = 0;
};

ExposableGroups exposable_groups(const PlainNetwork& network, const SolveOptions& options, const Costs* costs,
                                 WorkCounter& counter) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, options.protected_ranges);
  const bool has_conditions = costs != nullptr || !options.protected_ranges.empty();
  const auto is_barred = [&](Index group) {
    return network.is_saved(group, is_protected) ||
           (costs != nullptr && costs->room_after(coverage.ranges_of(group)) < 0);
  };
  ExposableGroups found;
  found.groups.reserve(coverage.group_count());
  found.weights.reserve(coverage.group_count());
  for (std::size_t first = 0; first < coverage.group_count(); first += kStretch) {
    const std::size_t end = std::min(first + kStretch, coverage.group_count());
    std::size_t count = found.groups.size();
    std::size_t pins = 0;
    found.groups.resize(count + end - first);
    found.weights.resize(found.groups.size());
    // Each group is written, and kept by counting it, as a branch on its size would be a coin toss.
    for (auto group = static_cast<Index>(first); group < end; ++group) {
      std::size_t is_taken = network.can_expose(group, options.k) ? 1 : 0;
      if (has_conditions && is_taken != 0 && is_barred(group)) is_taken = 0;
      found.groups[count] = group;
      found.weights[count] = coverage.weight_of(group);
      count += is_taken;
      pins += is_taken * coverage.ranges_of(group).size();
    }
    found.groups.resize(count);
    found.weights.resize(count);
    found.pin_count += pins;
    counter.tick(pins);
  }
  return found;
}

/// A loop over a group's pins then mostly ends where the last one did, which the processor can predict.
/// Within a stretch, neighbours in the coverage stay close.
std::vector<Index> sorted_by_size(std::span<const Index> groups, const Coverage& coverage) {
  constexpr std::size_t kSizes = 64;
  const auto size_of = [&](Index group) { return std::min(coverage.ranges_of(group).size(), kSizes - 1); };
  std::array<Index, kSizes + 1> next{};
  for (const Index group : groups) ++next[size_of(group) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Index> sorted(groups.size());
  for (const Index group : groups) sorted[next[size_of(group)]++] = group;
  return sorted;
}

/// Shares out each weight evenly. The groups are in the order of their sizes, and the ranges keep the
/// coverage's numbers.
void add_even_groups(std::span<const Index> groups, const Coverage& coverage, Root& root) {
  Subproblem& problem = root.problem;
  for (; !groups.empty() && coverage.ranges_of(groups[0]).size() == 1; groups = groups.subspan(1)) {
    const Index range = coverage.ranges_of(groups[0])[0];
    problem.own[range] = root.scale.units_of(coverage.weight_of(groups[0]));
    problem.profit[range] += problem.own[range];
    root.total += problem.own[range];
  }
  std::size_t pin_count = 0;
  for (const Index group : groups) pin_count += coverage.ranges_of(group).size();
  std::size_t added = problem.group_count();
  std::size_t pin = problem.pins.size();
  problem.weight.resize(added + groups.size());
  problem.start.resize(problem.weight.size() + 1);
  problem.pins.resize(pin + pin_count);
  problem.multipliers.resize(problem.pins.size());
  for (const Index group : groups) {
    const auto ranges = coverage.ranges_of(group);
    const Units weight = root.scale.units_of(coverage.weight_of(group));
    const Units multiplier = divide_up(weight, std::ssize(ranges));
    for (const Index range : ranges) {
      problem.pins[pin] = range;
      problem.multipliers[pin++] = multiplier;
      problem.profit[range] += multiplier;
    }
    root.total += weight;
    problem.weight[added++] = weight;
    problem.start[added] = static_cast<Index>(pin);
  }
}

/// Leaves out the ranges that hold none of the groups, and numbers the others in their order.
void drop_idle_ranges(Subproblem& problem, WorkCounter& counter) {
  std::vector<Index> local(problem.profit.size());
  problem.origin.resize(local.size());
  Index count = 0;
  for (Index range = 0; range < local.size(); ++range) {
    local[range] = count;
    problem.origin[count] = range;
    problem.own[count] = problem.own[range];
    problem.profit[count] = problem.profit[range];
    count += problem.profit[range] > 0 ? 1 : 0;
  }
  if (count == local.size()) return;
  problem.origin.resize(count);
  problem.own.resize(count);
  problem.profit.resize(count);
  for (std::size_t first = 0; first < problem.pins.size(); first += kStretch) {
    const auto stretch =
        std::span(problem.pins).subspan(first, std::min(kStretch, problem.pins.size() - first));
    counter.tick(stretch.size() / 4);
    for (Index& range : stretch) range = local[range];
  }
}

}  // namespace

Root make_root(const PlainNetwork& network, const SolveOptions& options, WorkCounter& counter,
               const Costs* costs) {
  const Coverage& coverage = network.coverage();
  const ExposableGroups found = exposable_groups(network, options, costs, counter);
  if (found.pin_count >= std::numeric_limits<Index>::max())
    throw LimitError("the groups that fit in k list more than 2^32 ranges in all");

  Root root{.scale = Scale(found.weights, coverage.has_whole_weights()), .problem = {}, .total = 0};
  Subproblem& problem = root.problem;
  problem.costs = costs;
  problem.own.resize(coverage.range_count());
  problem.profit.resize(coverage.range_count());
  problem.weight.reserve(found.groups.size());
  problem.start.reserve(found.groups.size() + 1);
  problem.pins.reserve(found.pin_count);
  problem.multipliers.reserve(found.pin_count);
  for (std::size_t first = 0; first < found.groups.size(); first += kStretch) {
    const std::size_t before = problem.pins.size();
    const auto stretch =
        std::span(found.groups).subspan(first, std::min(kStretch, found.groups.size() - first));
    add_even_groups(sorted_by_size(stretch, coverage), coverage, root);
    counter.tick(problem.pins.size() - before + 1);
  }
  drop_idle_ranges(problem, counter);
  problem.budget = std::min<std::size_t>(options.k, problem.range_count());
  return root;
}

}  // namespace maxexposure::solver

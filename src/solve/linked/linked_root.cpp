#include "solve/linked/linked_root.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "maxexposure/errors.hpp"
#include "model/dependency_graph.hpp"
#include "solve/linked/linked_reduction.hpp"

namespace maxexposure::solver {
namespace {

void check_size(std::size_t size) {
  if (size >= std::numeric_limits<Index>::max())
    throw LimitError("the groups and the causes list more than 2^32 ranges in all");
}

/// Gives the problem its causes, and a supplier for each range.
void add_causes(const Network& network, const SolveOptions& options, const Rules& rules, WorkCounter& counter,
                Subproblem& problem) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, options.protected_ranges);
  const Costs* const costs = problem.costs;
  std::vector<char> is_cause(coverage.range_count());
  for (Index range = 0; range < is_cause.size(); ++range) {
    const bool fits = costs == nullptr || costs->of(range) <= costs->budget();
    is_cause[range] = network.is_losable(range) && is_protected[range] == 0 && fits ? 1 : 0;
  }
  const DependencyGraph links(coverage, options.protected_ranges);
  DependencyWalk walk(links);
  const auto taken_by = [&](Index removal) {
    const std::span taken = walk.with_dependants(removal);
    counter.tick(taken.size());
    return taken;
  };
  for (Index range = 0; rules.dominance && range < is_cause.size(); ++range) {
    if (is_cause[range] == 0) continue;
    for (const Index other : taken_by(range).subspan(1)) {
      if (costs == nullptr || costs->of(range) <= costs->of(other)) is_cause[other] = 0;
    }
  }
  for (Index range = 0; range < is_cause.size(); ++range) {
    if (is_cause[range] != 0) problem.origin.push_back(range);
  }

  // A counting sort by range. Filling each list from its end leaves it ascending, and the starts at the
  // beginnings.
  LinkedGroups& linked = problem.linked;
  const auto for_each_failure = [&](const auto& visit) {
    for (Index cause = problem.range_count(); cause-- > 0;) {
      for (const Index range : taken_by(problem.origin[cause])) {
        if (!coverage.is_asset(range)) visit(cause, range);
      }
    }
  };
  linked.cause_starts.assign(coverage.first_asset() + 1, 0);
  std::size_t count = 0;
  for_each_failure([&](Index /*cause*/, Index range) {
    ++linked.cause_starts[range];
    check_size(++count);
  });
  std::partial_sum(linked.cause_starts.begin(), linked.cause_starts.end(), linked.cause_starts.begin());
  linked.causes.resize(count);
  for_each_failure([&](Index cause, Index range) { linked.causes[--linked.cause_starts[range]] = cause; });
  problem.own.resize(problem.range_count());
  linked.fractions.resize(problem.range_count());
}

/// Adds the groups that may be exposed, and returns their weights. Those in units, and the shares, are left
/// at 0.
std::vector<double> add_groups(const Network& network, double heaviest, WorkCounter& counter,
                               Subproblem& problem) {
  const Coverage& coverage = network.coverage();
  LinkedGroups& linked = problem.linked;
  const bool fail_alone = coverage.dependencies().empty();
  std::vector<double> weights;
  for (Index number = 0; number < coverage.group_count(); ++number) {
    const std::span ranges = coverage.ranges_of(number);
    counter.tick(ranges.size());
    std::int64_t threshold = 1 - std::int64_t{coverage.need_of(number)};
    std::int64_t losable = 0;
    std::int64_t largest = 0;
    for (const Index range : ranges) {
      const std::int64_t supply = coverage.supply_of(range);
      threshold += supply;
      if (linked.causes_of(range).empty()) continue;
      losable += supply;
      largest = std::max(largest, supply);
    }
    if (fail_alone) losable = std::min(losable, largest * static_cast<std::int64_t>(problem.budget));
    const double weight = coverage.weight_of(number);
    if (threshold <= 0 || losable < threshold || weight == 0 || weight > heaviest) continue;

    const auto first = static_cast<Index>(linked.pins.size());
    for (const Index range : ranges) {
      if (coverage.supply_of(range) > 0)
        linked.pins.push_back({.supply = coverage.supply_of(range), .share = 0, .supplier = range});
    }
    check_size(linked.pins.size());
    linked.groups.push_back({.weight = 0,
                             .flat_share = 0,
                             .threshold = threshold,
                             .surplus = 0,
                             .first_pin = first,
                             .end_pin = static_cast<Index>(linked.pins.size())});
    weights.push_back(weight);
  }
  return weights;
}

/// A share then has 51 bits at most, so that a double holds it well, and all profits together have 61.
unsigned coarseness_for(const LinkedGroups& linked) {
  constexpr unsigned kLeast = 11;
  std::size_t most_shares = 0;
  for (const LinkedGroups::Group& group : linked.groups) {
    std::size_t shares = 1;
    for (const LinkedGroups::Pin& pin : linked.pins_of(group))
      shares += linked.causes_of(pin.supplier).size();
    most_shares = std::max(most_shares, shares);
  }
  return std::max(kLeast, static_cast<unsigned>(std::bit_width(most_shares)) + 1);
}

bool is_plain(const LinkedGroups& linked) {
  return linked.has_sole_causes() && std::ranges::all_of(linked.groups, [](const LinkedGroups::Group& group) {
           return group.surplus == 0;
         });
}

void make_plain(Subproblem& problem) {
  const LinkedGroups linked = std::exchange(problem.linked, {});
  problem.is_linked = false;
  problem.profit = problem.own;
  std::vector<Index> ranges;
  for (const LinkedGroups::Group& group : linked.groups) {
    ranges.clear();
    for (const LinkedGroups::Pin& pin : linked.pins_of(group)) ranges.push_back(linked.causes[pin.supplier]);
    std::ranges::sort(ranges);
    const Units multiplier = group.weight / std::ssize(ranges);
    for (const Index range : ranges) {
      problem.pins.push_back(range);
      problem.multipliers.push_back(multiplier);
      problem.profit[range] += multiplier;
    }
    problem.weight.push_back(group.weight);
    problem.start.push_back(static_cast<Index>(problem.pins.size()));
  }
}

}  // namespace

Root make_linked_root(const Network& network, const SolveOptions& options, WorkCounter& counter,
                      const Costs* costs, const Rules& rules, double heaviest) {
  Subproblem whole;
  whole.is_linked = true;
  whole.costs = costs;
  add_causes(network, options, rules, counter, whole);
  whole.budget = std::min<std::size_t>(options.k, whole.range_count());
  const std::vector<double> weights = add_groups(network, heaviest, counter, whole);

  Root root{.scale = Scale(weights, network.coverage().has_whole_weights()), .problem = {}, .total = 0};
  for (std::size_t group = 0; group < weights.size(); ++group)
    whole.linked.groups[group].weight = root.scale.units_of(weights[group]);
  whole.linked.coarseness = coarseness_for(whole.linked);
  Subproblem& problem = root.problem;
  LinkedReducer(counter).apply(whole, no_fixings(whole), problem);
  problem.budget = std::min<std::size_t>(problem.budget, problem.range_count());

  LinkedGroups& linked = problem.linked;
  root.total = std::accumulate(problem.own.begin(), problem.own.end(), Units{0});
  for (const LinkedGroups::Group& group : linked.groups) {
    root.total += group.weight;
    const Units even = linked.coarse(group.weight) / group.threshold + 1;
    for (LinkedGroups::Pin& pin : linked.pins_of(group))
      pin.share = std::min(even * pin.supply, linked.coarse(group.weight));
  }
  if (rules.plain_root && is_plain(linked)) make_plain(problem);
  return root;
}

}  // namespace maxexposure::solver

// A covered group has some supply to spare, and a loss exposes it by taking more than that. So one pass over
// the groups does for all ranges that fail alone. A loss that takes others along looks only at the groups of
// those ranges, and one that closes a road takes a search.
#include "questions/cases/single_losses.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "model/dependency_graph.hpp"
#include "model/exposure.hpp"
#include "platform/parallel.hpp"
#include "questions/cases/cases.hpp"
#include "support/step_meter.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

class SingleLossSum {
 public:
  void add(const Coverage& coverage, Index group) {
    weight_.add(coverage.weight_of(group));
    points_ += coverage.point_count_of(group);
  }
  [[nodiscard]] SingleLoss value() const { return {.weight = weight_.value(), .points = points_}; }

 private:
  Sum weight_;
  std::size_t points_ = 0;
};

/// The supply that a group can lose and stay covered. None if it is exposed already.
std::optional<std::uint64_t> spare_supply_of(const Network& network, Index group) {
  const std::uint64_t supply = network.supply_left(group, [](Index /*range*/) { return false; });
  const Supply need = network.coverage().need_of(group);
  return supply < need ? std::nullopt : std::optional(supply - need);
}

/// Counts the losses of ranges that have causes or dependants.
class LinkedLosses {
 public:
  LinkedLosses(const Network& network, const DependencyGraph& links)
      : coverage_(network.coverage()),
        groups_(coverage_.range_count()),
        spare_(coverage_.group_count()),
        taken_(coverage_.group_count()) {
    for (Index group = 0; group < coverage_.group_count(); ++group) {
      const std::optional spare = spare_supply_of(network, group);
      if (!spare) continue;
      spare_[group] = *spare;
      for (const Index range : coverage_.ranges_of(group)) {
        if (links.is_linked(range)) groups_[range].push_back(group);
      }
    }
  }

  SingleLoss loss_of(std::span<const Index> gone) {
    SingleLossSum sum;
    for (const Index range : gone) {
      for (const Index group : groups_[range]) {
        const bool was_covered = taken_[group] <= spare_[group];
        taken_[group] += coverage_.supply_of(range);
        if (was_covered && taken_[group] > spare_[group]) sum.add(coverage_, group);
      }
    }
    for (const Index range : gone) {
      for (const Index group : groups_[range]) taken_[group] = 0;
    }
    return sum.value();
  }

 private:
  const Coverage& coverage_;
  std::vector<std::vector<Index>> groups_;  // For each linked range, those that are covered.
  std::vector<std::uint64_t> spare_;        // For each group.
  std::vector<std::uint64_t> taken_;
};

/// Counts these candidates anew where they take others along. Returns those that close a road.
std::vector<Index> count_linked(const Network& network, const DependencyGraph& links,
                                std::span<const Index> candidates, std::vector<SingleLoss>& losses) {
  std::vector<Index> closing;
  if (!network.has_causes()) return closing;
  LinkedLosses linked(network, links);
  DependencyWalk walk(links);
  std::vector<std::size_t> sizes(losses.size());  // Of the losses that are counted.
  for (const Index range : candidates) {
    const std::span gone = walk.with_dependants(range);
    if (network.has_road(gone)) {
      closing.push_back(range);
    } else if (gone.size() > 1) {
      // A dependant that takes as many is on a circle with it, and takes the same.
      const auto twin = std::ranges::find(gone, gone.size(), [&](Index each) { return sizes[each]; });
      losses[range] = twin != gone.end() ? losses[*twin] : linked.loss_of(gone);
      sizes[range] = gone.size();
    }
  }
  return closing;
}

SingleLoss searched_loss_of(const Network& network, Index range, std::span<const Index> spared) {
  SingleLossSum sum;
  for (const Index group : exposure_of(network, {.removed = {&range, 1}, .protected_ranges = spared}).newly)
    sum.add(network.coverage(), group);
  return sum.value();
}

}  // namespace

std::vector<SingleLoss> sole_cover_of(const Coverage& coverage) {
  std::vector<SingleLossSum> sums(coverage.range_count());
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const std::span ranges = coverage.ranges_of(group);
    if (ranges.size() > 1 && !coverage.has_needs()) continue;
    const std::optional spare = spare_supply_of(coverage, group);
    for (const Index range : ranges) {
      if (spare && coverage.supply_of(range) > *spare) sums[range].add(coverage, group);
    }
  }
  std::vector<SingleLoss> losses(sums.size());
  std::ranges::transform(sums, losses.begin(), &SingleLossSum::value);
  return losses;
}

Cases rank_losses(const Coverage& coverage, std::span<const Index> spared, std::size_t count,
                  unsigned threads, const OnStep& on_step) {
  check_case_count(count);
  const Stopwatch stopwatch;
  const Network network(coverage);
  const std::vector<char> is_spared = flags_of(coverage, spared);
  std::vector<Index> order;
  for (Index range = 0; range < coverage.range_count(); ++range) {
    if (is_spared[range] == 0 && network.is_losable(range)) order.push_back(range);
  }

  const DependencyGraph links(coverage, spared);
  std::vector<SingleLoss> losses = sole_cover_of(coverage);
  const std::vector<Index> closing = count_linked(network, links, order, losses);
  StepMeter meter(on_step, "closing each road", closing.size());
  parallel_for(closing.size(), threads, [&](std::size_t i) {
    meter.report(i);
    losses[closing[i]] = searched_loss_of(network, closing[i], spared);
  });
  std::ranges::stable_sort(order, std::greater(), [&](Index range) { return losses[range].weight; });
  order.resize(std::min(order.size(), count));

  Cases found{.kind = Cases::Kind::rank,
              .cases = std::vector(std::max<std::size_t>(order.size(), 1), evaluate(coverage, {}))};
  DependencyWalk walk(links);
  for (std::size_t i = 0; i < order.size(); ++i) {
    Result& result = found.cases[i];
    result.k = 1;
    result.removed = {order[i]};
    result.failed_with = sorted_set(walk.with_dependants(order[i]).subspan(1));
    result.worth = {result.newly_exposed_weight = losses[order[i]].weight};
    result.exposed_weight += result.newly_exposed_weight;
    result.exposed_points += losses[order[i]].points;
  }
  finish_cases(found.cases, "rank", stopwatch.seconds());
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Cases rank(const Coverage& coverage, std::span<const Index> spared, std::size_t count) {
  return solver::rank_losses(coverage, spared, count, 0, nullptr);
}

}  // namespace maxexposure

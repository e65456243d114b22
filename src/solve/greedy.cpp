// The plain greedy algorithm: k times, it makes the one removal that newly exposes most.
//
// It is the usual baseline, and has no guarantee: a range alone often exposes nothing, so the gains say
// little of what a set will expose. It asks the rule of exposure, and so holds with needs and causes. A step
// weighs again only the removals that share a group with the last.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "maxexposure/errors.hpp"
#include "maxexposure/solve.hpp"
#include "model/precision.hpp"
#include "model/recount.hpp"
#include "solve/quick_bound.hpp"
#include "solve/run.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

/// A loss that grows, and always knows what each further removal would gain.
class GreedyLoss {
 public:
  GreedyLoss(const Network& network, std::span<const Index> protected_ranges, WorkCounter& counter)
      : network_(network),
        coverage_(network.coverage()),
        protected_ranges_(protected_ranges),
        counter_(counter),
        groups_of_(coverage_.range_count()),
        taken_by_(coverage_.range_count()),
        takers_of_(coverage_.range_count()),
        is_gone_(coverage_.range_count()),
        is_exposed_(coverage_.group_count()),
        gains_(coverage_.range_count()),
        is_stale_(coverage_.range_count()) {
    for (Index group = 0; group < coverage_.group_count(); ++group) {
      counter.tick(coverage_.ranges_of(group).size());
      is_exposed_[group] = network.is_already_exposed(group) ? 1 : 0;
      for (const Index range : coverage_.ranges_of(group)) groups_of_[range].push_back(group);
    }
    const std::vector<char> is_protected = flags_of(coverage_, protected_ranges);
    for (Index removal = 0; removal < coverage_.range_count(); ++removal) {
      if (is_protected[removal] == 0 && network.is_losable(removal)) add_removal(removal);
    }
  }

  /// Returns the removal and its gain, or nothing if no removal would take a range from a point.
  std::optional<std::pair<Index, double>> remove_best() {
    for (const Index removal : std::exchange(stale_, {})) weigh(removal);
    if (ranking_.empty()) return std::nullopt;
    const Index best = ranking_.begin()->second;
    const std::vector<Index> fallen = taken_by_[best];
    for (const Index range : fallen) is_gone_[range] = 1;
    for (const Index range : fallen) pass_on_loss_of(range);
    return std::pair(best, gains_[best]);
  }

 private:
  void add_removal(Index removal) {
    std::vector<Index>& taken = taken_by_[removal] = {removal};
    if (!network_.dependants_of(removal).empty()) {
      taken = network_.with_consequences(std::span(&removal, 1), protected_ranges_);
      counter_.tick(coverage_.range_count() / 8 + taken.size());
    }
    std::erase_if(taken, [&](Index range) { return groups_of_[range].empty(); });
    for (const Index range : taken) takers_of_[range].push_back(removal);
    mark_stale(removal);
  }

  void mark_stale(Index removal) {
    if (std::exchange(is_stale_[removal], 1) == 0) stale_.push_back(removal);
  }

  [[nodiscard]] bool is_exposed_now(Index group) const {
    return network_.is_exposed(group, [&](Index range) { return is_gone_[range] != 0; });
  }

  void pass_on_loss_of(Index range) {
    for (const Index removal : takers_of_[range]) mark_stale(removal);
    for (const Index group : groups_of_[range]) {
      if (is_exposed_[group] != 0) continue;
      is_exposed_[group] = is_exposed_now(group) ? 1 : 0;
      for (const Index other : coverage_.ranges_of(group)) {
        counter_.tick(1 + takers_of_[other].size());
        for (const Index removal : takers_of_[other]) mark_stale(removal);
      }
    }
  }

  void weigh(Index removal) {
    is_stale_[removal] = 0;
    ranking_.erase({-gains_[removal], removal});
    std::vector<Index>& taken = taken_by_[removal];
    std::erase_if(taken, [&](Index range) { return is_gone_[range] != 0; });
    if (taken.empty()) return;
    gains_[removal] = gain_of(taken);
    ranking_.emplace(-gains_[removal], removal);
  }

  /// None of these is gone.
  double gain_of(std::span<const Index> ranges) {
    for (const Index range : ranges) is_gone_[range] = 1;
    Sum gain;
    std::vector<Index> exposed;
    for (const Index range : ranges) {
      counter_.tick(groups_of_[range].size());
      for (const Index group : groups_of_[range]) {
        if (is_exposed_[group] != 0 || !is_exposed_now(group)) continue;
        is_exposed_[group] = 1;
        exposed.push_back(group);
        gain.add(coverage_.weight_of(group));
      }
    }
    for (const Index group : exposed) is_exposed_[group] = 0;
    for (const Index range : ranges) is_gone_[range] = 0;
    return gain.value();
  }

  Network network_;
  const Coverage& coverage_;
  std::span<const Index> protected_ranges_;
  WorkCounter& counter_;
  std::vector<std::vector<Index>> groups_of_;
  std::vector<std::vector<Index>> taken_by_;   // For each removal, the ranges with points that fall with it.
  std::vector<std::vector<Index>> takers_of_;  // The converse.
  std::vector<char> is_gone_;
  std::vector<char> is_exposed_;

  std::vector<double> gains_;
  std::set<std::pair<double, Index>> ranking_;  // The gains are negated, so that the best comes first.
  std::vector<Index> stale_;                    // The removals whose gains may have changed.
  std::vector<char> is_stale_;
};

Result remove_greedily(const Network& network, const SolveOptions& options) {
  const Coverage& coverage = network.coverage();
  const Stopwatch stopwatch;
  Progress progress{.lower_bound = coverage.already_exposed_weight()};
  const auto report = [&] {
    progress.seconds = stopwatch.seconds();
    if (options.on_progress) options.on_progress(progress);
  };
  Clock clock(options, report);
  progress.upper_bound = quick_bound(network, options);

  std::vector<Index> removed;
  Status status = Status::approximate;
  try {
    WorkCounter counter(clock);
    GreedyLoss loss(network, options.protected_ranges, counter);
    while (removed.size() < options.k) {
      const auto step = loss.remove_best();
      if (!step) break;
      removed.push_back(step->first);
      progress.lower_bound += step->second;
    }
  } catch (const Stopped& stopped) {
    status = stopped.status;
  }

  Result result = evaluate_needed(network, sorted_set(removed), options.protected_ranges);
  result.algorithm = "greedy";
  result.k = options.k;
  result.upper_bound = std::max(progress.upper_bound, result.exposed_weight);
  const bool is_met = progress.upper_bound <= result.exposed_weight * (1 + tolerance_of(coverage));
  result.status = status == Status::approximate && is_met ? Status::optimal : status;
  record_search(result, options, 0);
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace
}  // namespace maxexposure::solver

namespace maxexposure {

Result greedy(const Coverage& coverage, const SolveOptions& options) {
  if (options.gap > 0) throw UsageError("greedy takes no gap");
  if (Network(coverage).fragile_roads() != nullptr)
    throw InputError("greedy does not apply to fragile roads; exact and local-search do");
  return solver::remove_greedily(coverage, options);
}

}  // namespace maxexposure

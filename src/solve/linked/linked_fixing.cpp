#include "solve/linked/linked_fixing.hpp"

#include <algorithm>
#include <limits>

namespace maxexposure::solver {

bool LinkedFixer::fix(const Subproblem& problem, Units slack, Fixings& fixings) {
  constexpr double kGroupsLeft = 0.85;
  constexpr double kCausesLeft = 0.7;
  slack_ = slack;
  fixings.assignments.resize(problem.range_count());
  for (Index cause = 0; cause < problem.range_count(); ++cause) {
    const bool is_forced = knapsack_.leads[cause] > slack || knapsack_.costs[cause] == 0;
    fixings.assignments[cause] = assignment_of(knapsack_.lags[cause] > slack, is_forced);
  }
  fix_groups(problem.linked, fixings);
  return std::ranges::count(fixings.assignments, Assignment::removed) > 0 ||
         static_cast<double>(std::ranges::count(fixings.assignments, Assignment::open)) <
             kCausesLeft * problem.range_count() ||
         static_cast<double>(fixings.live_groups.size()) <
             kGroupsLeft * static_cast<double>(problem.linked.groups.size());
}

void LinkedFixer::fix_groups(const LinkedGroups& linked, Fixings& fixings) {
  constexpr double kSumError = 1e-6;  // Far more than a sum of 2^32 doubles is off by.
  supplier_lags_.resize(linked.supplier_count());
  for (Index supplier = 0; supplier < linked.supplier_count(); ++supplier) {
    Units lag = std::numeric_limits<Units>::max();
    for (const Index cause : linked.causes_of(supplier)) lag = std::min(lag, knapsack_.lags[cause]);
    supplier_lags_[supplier] = static_cast<double>(lag);
  }
  taken_.assign(knapsack_.lags.size(), 0);
  supplier_scores_.assign(linked.supplier_count(), 0);
  fixings.live_groups.clear();
  const double most = static_cast<double>(slack_ + 1) * (1 + kSumError);
  for (Index number = 0; number < linked.groups.size(); ++number) {
    const LinkedGroups::Group& group = linked.groups[number];
    counter_.tick(2 * linked.pins_of(group).size());
    const double lag = least_lag(linked, group);
    if (lag > most) continue;
    fixings.live_groups.push_back(number);
    const double left = 1 - lag / most;
    const double score = static_cast<double>(group.weight) * (left * left) * (left * left);
    for (const LinkedGroups::Pin& pin : linked.pins_of(group)) supplier_scores_[pin.supplier] += score;
  }
}

double LinkedFixer::least_lag(const LinkedGroups& linked, const LinkedGroups::Group& group) {
  const std::span pins = linked.pins_of(group);
  const std::span sharing = linked.has_sole_causes() ? pins.first(0) : pins;
  for (const LinkedGroups::Pin& pin : sharing) {
    for (const Index cause : linked.causes_of(pin.supplier)) taken_[cause] += pin.supply;
  }
  offers_.clear();
  double largest = 0;
  for (const LinkedGroups::Pin& pin : pins) {
    const auto supply = static_cast<double>(pin.supply);
    largest = std::max(largest, supplier_lags_[pin.supplier]);
    double lag = supplier_lags_[pin.supplier] / supply;
    if (!sharing.empty()) {
      for (const Index cause : linked.causes_of(pin.supplier))
        lag = std::min(lag, static_cast<double>(knapsack_.lags[cause]) / static_cast<double>(taken_[cause]));
    }
    offers_.emplace_back(lag, supply);
  }
  for (const LinkedGroups::Pin& pin : sharing) {
    for (const Index cause : linked.causes_of(pin.supplier)) taken_[cause] = 0;
  }

  if (group.surplus > 0) std::ranges::sort(offers_);
  double sum = 0;
  auto left = static_cast<double>(group.threshold);
  for (const auto& [lag, supply] : offers_) {
    sum += lag * std::min(supply, left);
    left -= supply;
    if (left <= 0) break;
  }
  return group.surplus > 0 ? sum : std::max(sum, largest);
}

/// The one with much weight in groups that lag little, and that the relaxation removes by half. One that is
/// nearly fixed splits nothing, as its other half is pruned at once.
Index LinkedFixer::branching_cause(const Subproblem& problem, const Fixings& fixings) {
  constexpr double kLeastDoubt = 0.05;
  const LinkedGroups& linked = problem.linked;
  scores_.assign(problem.range_count(), 0);
  for (Index supplier = 0; supplier < linked.supplier_count(); ++supplier) {
    for (const Index cause : linked.causes_of(supplier)) scores_[cause] += supplier_scores_[supplier];
  }
  const auto slack_left = [&](Units cost) {
    return 1 - static_cast<double>(cost) / static_cast<double>(slack_ + 1);
  };
  for (Index cause = 0; cause < problem.range_count(); ++cause) {
    const double fraction = linked.fractions[cause];
    const double doubt = (kLeastDoubt + fraction) * (kLeastDoubt + 1 - fraction);
    const double score =
        (scores_[cause] + 1) * doubt * slack_left(knapsack_.leads[cause]) * slack_left(knapsack_.lags[cause]);
    scores_[cause] = fixings.assignments[cause] == Assignment::open ? score : -1;
  }
  return static_cast<Index>(std::ranges::max_element(scores_) - scores_.begin());
}

}  // namespace maxexposure::solver

#include "questions/fortify/game.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/coverage_builder.hpp"

namespace maxexposure::solver {
namespace {

void add_group(CoverageBuilder::Groups& groups, std::span<const Index> ranges, double weight) {
  groups.ranges.insert(groups.ranges.end(), ranges.begin(), ranges.end());
  groups.starts.push_back(groups.ranges.size());
  groups.group_of_point.push_back(static_cast<Index>(groups.weights.size()));
  groups.weights.push_back(weight);
  groups.point_counts.push_back(1);
}

}  // namespace

Game::Game(const PlainNetwork& network, const PlanOptions& plan, const SolveOptions& options)
    : k_(options.k),
      candidates_(plan.sites),
      is_candidate_(flags_of(network.coverage(), candidates_)),
      has_candidates_(!candidates_.empty()),
      has_costs_(plan.budget.has_value()),
      costs_(plan.costs, plan.budget.value_or(0)) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, options.protected_ranges);
  // A target is for the newly exposed weight, so what no standing range holds does not count.
  const std::size_t fewest_standing = plan.target ? 1 : 0;
  const std::size_t most_gone = has_candidates_ ? coverage.range_count() : k_;
  CoverageBuilder::Groups groups{.range_count = coverage.range_count(),
                                 .has_whole_weights = coverage.has_whole_weights()};
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (!network.can_expose(group, most_gone)) continue;
    const auto ranges = coverage.ranges_of(group);
    const auto standing = static_cast<std::size_t>(
        std::ranges::count_if(ranges, [&](Index range) { return !is_candidate(range); }));
    if (standing < fewest_standing || standing > k_ || network.is_saved(group, is_protected)) continue;
    has_attacks_ = has_attacks_ || standing > 0;
    add_group(groups, ranges, coverage.weight_of(group));
  }
  groups_ = CoverageBuilder::from_groups(std::move(groups));
  if (has_candidates_ && has_attacks_) standing_ = groups_.without(candidates_);
  if (!has_costs_) return;
  least_cost_ = costs_.budget() + 1;
  for (Index range = 0; range < range_count(); ++range) {
    if (is_choice(range)) least_cost_ = std::min(least_cost_, cost_of(range));
  }
}

Cost Game::cost_of(std::span<const Index> plan) const {
  if (!has_costs_) return std::ssize(plan);
  return costs_.budget() - costs_.room_after(plan);
}

Costs Game::costs_for(std::size_t step) const {
  return has_costs_ ? costs_ : Costs(std::vector(range_count(), 1.0), static_cast<double>(step));
}

bool Game::is_saved(Index group, const std::vector<char>& is_chosen) const {
  return Network(groups_).is_saved(group, is_chosen);
}

Coverage Game::left_by(const std::vector<char>& is_chosen) const {
  std::vector<double> weights(standing_.group_count());
  for (Index group = 0; group < groups_.group_count(); ++group) {
    if (!is_saved(group, is_chosen)) weights[standing_.group_of(group)] += groups_.weight_of(group);
  }
  CoverageBuilder::Groups left{.range_count = range_count(),
                               .has_whole_weights = groups_.has_whole_weights()};
  for (Index group = 0; group < weights.size(); ++group) {
    if (weights[group] > 0) add_group(left, standing_.ranges_of(group), weights[group]);
  }
  return CoverageBuilder::from_groups(std::move(left));
}

std::vector<Index> Game::exposed(const std::vector<char>& is_chosen, std::span<const Index> attack) const {
  std::vector<Index> gone(attack.begin(), attack.end());
  std::ranges::copy_if(candidates_, std::back_inserter(gone),
                       [&](Index candidate) { return is_chosen[candidate] == 0; });
  return exposed_groups(groups_, gone);
}

}  // namespace maxexposure::solver

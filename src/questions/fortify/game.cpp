#include "questions/fortify/game.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

#include "model/coverage_builder.hpp"
#include "support/sum.hpp"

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

Game::Game(const Network& network, const PlanOptions& plan, const SolveOptions& options)
    : k_(options.k),
      candidates_(plan.sites),
      is_candidate_(flags_of(network.coverage(), candidates_)),
      is_protected_(flags_of(network.coverage(), options.protected_ranges)),
      // Causes make no difference where nothing is lost.
      is_plain_(network.is_plain() || (k_ == 0 && !network.coverage().has_needs())),
      counts_only_newly_(plan.target && has_candidates()),
      is_monotone_(!counts_only_newly_ || k_ == 0 ||
                   (!network.coverage().has_needs() && network.fragile_roads() == nullptr)),
      has_costs_(plan.budget.has_value()),
      costs_(plan.costs, plan.budget.value_or(0)),
      groups_(network.fragile_roads() != nullptr && k_ > 0 ? network.coverage()
                                                           : groups_that_matter(network)) {
  const auto is_standing = [&](Index range) { return !is_candidate(range); };
  for (Index group = 0; k_ > 0 && !has_attacks_ && group < groups_.group_count(); ++group)
    has_attacks_ = !is_plain_ || std::ranges::any_of(groups_.ranges_of(group), is_standing);
  if (is_plain_ && has_candidates() && has_attacks_) standing_ = groups_.without(candidates_);
  if (!has_costs_) return;
  least_cost_ = costs_.budget() + 1;
  for (Index range = 0; range < range_count(); ++range) {
    if (is_choice(range)) least_cost_ = std::min(least_cost_, cost_of(range));
  }
}

/// Whether the group may be part of a loss.
bool Game::matters(const Network& network, Index group) const {
  const Coverage& coverage = network.coverage();
  const std::span ranges = coverage.ranges_of(group);
  if (is_plain_ && !has_candidates() && ranges.size() > k_) return false;
  std::uint64_t unbuilt = 0;
  std::uint64_t safe = 0;
  std::uint64_t at_risk = 0;
  std::uint64_t largest = 0;
  for (const Index range : ranges) {
    const std::uint64_t supply = is_plain_ ? 1 : coverage.supply_of(range);
    if (is_candidate(range)) {
      unbuilt += supply;
    } else if (is_protected(range)) {
      safe += supply;
    } else {
      at_risk += supply;
      largest = std::max(largest, supply);
    }
  }
  const Supply need = coverage.need_of(group);
  if (coverage.weight_of(group) == 0 || unbuilt + safe + at_risk < need) return false;
  if (counts_only_newly_ && (at_risk == 0 || k_ == 0)) return false;
  const std::size_t most_gone = k_ > 0 && !coverage.dependencies().empty() ? ranges.size() : k_;
  const std::uint64_t most_lost = std::min(at_risk, largest * std::min(most_gone, ranges.size()));
  return safe + at_risk - most_lost < need;
}

Coverage Game::groups_that_matter(const Network& network) const {
  const Coverage& coverage = network.coverage();
  CoverageBuilder::Groups groups{.range_count = is_plain_ ? coverage.range_count() : coverage.first_asset(),
                                 .has_whole_weights = coverage.has_whole_weights(),
                                 .are_points_apart = network.fragile_roads() != nullptr};
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (!matters(network, group)) continue;
    add_group(groups, coverage.ranges_of(group), coverage.weight_of(group));
    if (!is_plain_) groups.needs.push_back(coverage.need_of(group));
  }
  Coverage kept = CoverageBuilder::from_groups(std::move(groups));
  if (is_plain_) return kept;
  std::vector<Supply> supplies(coverage.first_asset());
  for (Index range = 0; range < supplies.size(); ++range) supplies[range] = coverage.supply_of(range);
  return kept.with_supplies(supplies).with_causes(coverage.asset_count(), coverage.dependencies(),
                                                  coverage.losable());
}

Cost Game::cost_of(std::span<const Index> plan) const {
  if (!has_costs_) return std::ssize(plan);
  return costs_.budget() - costs_.room_after(plan);
}

Selection Game::selection_for(std::size_t step) const {
  Selection selection{.network = groups_, .presence = {}, .limits = {{.costs = {}, .budget = budget(step)}}};
  for (Index range = 0; range < range_count(); ++range) {
    selection.presence.push_back(is_choice(range) ? Presence::free : Presence::absent);
    selection.limits.front().costs.push_back(cost_of(range));
  }
  return selection;
}

bool Game::is_saved(Index group, const std::vector<char>& is_chosen) const {
  return Network(groups_).is_saved(group, is_chosen);
}

double Game::weight_of(std::span<const Index> groups) const {
  Sum weight;
  for (const Index group : groups) weight.add(groups_.weight_of(group));
  return weight.value();
}

std::vector<Index> Game::safe_under(const std::vector<char>& is_chosen) const {
  std::vector<Index> safe;
  for (Index range = 0; range < range_count(); ++range) {
    if (is_chosen[range] != 0 || is_protected(range)) safe.push_back(range);
  }
  return safe;
}

std::vector<Index> Game::unbuilt(const std::vector<char>& is_chosen) const {
  std::vector<Index> rest;
  std::ranges::copy_if(candidates_, std::back_inserter(rest),
                       [&](Index candidate) { return is_chosen[candidate] == 0; });
  return rest;
}

Coverage Game::left_by(const std::vector<char>& is_chosen) const {
  if (!is_plain_) return groups_.without(unbuilt(is_chosen));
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
  // A plain game has only groups that a standing range holds, where the others would not count.
  return exposed(is_chosen, attack, counts_only_newly_ && !is_plain_);
}

std::vector<Index> Game::at_stake(std::span<const Index> attack) const {
  return exposed(std::vector<char>(range_count()), attack, false);
}

std::vector<Index> Game::exposed(const std::vector<char>& is_chosen, std::span<const Index> attack,
                                 bool only_newly) const {
  std::vector<Index> removed(attack.begin(), attack.end());
  std::vector<Index> absent = unbuilt(is_chosen);
  if (!only_newly) {
    removed.insert(removed.end(), absent.begin(), absent.end());
    absent.clear();
  }
  const std::vector<Index> safe = is_plain_ ? std::vector<Index>() : safe_under(is_chosen);
  std::vector<Index> groups =
      exposure_of(groups_, {.removed = removed, .absent = absent, .protected_ranges = safe}).newly;
  if (!is_plain_) std::erase_if(groups, [&](Index group) { return groups_.weight_of(group) == 0; });
  return groups;
}

}  // namespace maxexposure::solver

#include "questions/fortify/adversary.hpp"

#include <algorithm>
#include <utility>

#include "support/sum.hpp"

namespace maxexposure::solver {

Adversary::Adversary(const Game& game, const SolveOptions& options, unsigned threads, const Tuning& tuning,
                     WorkCounter& counter)
    : game_(game),
      options_{.k = game.k(), .gap = options.gap, .threads = threads, .seed = options.seed},
      tuning_(tuning),
      counter_(counter),
      shares_(game, counter),
      worths_(game.range_count()) {}

Outcome Adversary::attack(Plan plan, SubsolveOptions how) {
  constexpr Work kWorkPerGroup = 8;  // For the passes that do not count themselves.
  counter_.count(tuning_.worker_work / 50 + kWorkPerGroup * game_.groups().group_count() +
                 game_.range_count() / 2);
  std::ranges::sort(plan);
  const std::vector<char> is_chosen = flags_of(game_.groups(), plan);
  how.counter = &counter_;
  if (!game_.is_plain()) {
    options_.protected_ranges = game_.safe_under(is_chosen);
  } else if (!game_.has_candidates()) {
    options_.protected_ranges = plan;
  }
  Result found;
  double before = 0;
  if (!game_.has_attacks()) {
    found.status = Status::optimal;
  } else if (game_.has_candidates()) {
    const Coverage left = game_.left_by(is_chosen);
    before = loss_before(left, is_chosen);
    if (how.enough) how.enough = std::max(0.0, *how.enough - before);
    found = solve(left, options_, tuning_, how);
  } else {
    found = solve(game_.groups(), options_, tuning_, how);
  }
  Outcome outcome{.plan = std::move(plan),
                  .attack = game_.is_plain() ? attack_of(game_.exposed(is_chosen, found.removed))
                                             : shares_.attack_by(found.removed, is_chosen),
                  .status = found.status};
  outcome.attack.ranges = std::move(found.removed);
  outcome.is_final =
      !how.is_quick && (!how.enough || found.newly_exposed_weight < *how.enough) && !outcome.was_stopped();
  const double no_part_of_loss = found.already_exposed_weight - before;
  outcome.bound = std::max(found.upper_bound.value_or(0) - no_part_of_loss, outcome.attack.weight);
  return outcome;
}

double Adversary::loss_before(const Coverage& left, const std::vector<char>& is_chosen) const {
  if (game_.counts_only_newly()) return 0;
  // A difference of two weights could round a small loss away.
  if (game_.groups().already_exposed_weight() > 0) return game_.weight_of(game_.exposed(is_chosen, {}));
  return left.already_exposed_weight();
}

Attack Adversary::whole_of(std::span<const Index> removed) {
  Attack whole{.ranges = {removed.begin(), removed.end()}, .groups = game_.at_stake(removed)};
  whole.weight = game_.weight_of(whole.groups);
  counter_.count(4 * game_.groups().group_count());
  return whole;
}

Attack Adversary::least_part_of(Attack attack, const std::vector<char>& is_chosen, double least) {
  const auto weight_without = [&](Index removal) {
    Attack less{.ranges = attack.ranges, .groups = attack.groups};
    std::erase(less.ranges, removal);
    return shares_.weight_left(less, is_chosen);
  };
  std::vector<std::pair<double, Index>> by_worth;
  by_worth.reserve(attack.ranges.size());
  for (const Index removal : attack.ranges) by_worth.emplace_back(-weight_without(removal), removal);
  std::ranges::sort(by_worth);
  for (const auto& [order, removal] : by_worth) {
    if (weight_without(removal) >= least) std::erase(attack.ranges, removal);
  }
  return shares_.left_of(attack, is_chosen, game_.range_count(), 0);
}

Attack Adversary::attack_of(std::vector<Index> groups) {
  const Coverage& all = game_.groups();
  Attack attack{.groups = std::move(groups)};
  Sum weight;
  for (const Index group : attack.groups) {
    weight.add(all.weight_of(group));
    counter_.count(all.ranges_of(group).size());
    for (const Index range : all.ranges_of(group)) {
      if (!game_.is_choice(range)) continue;
      if (worths_[range] == 0) attack.remedies.push_back({.choice = range, .worth = 0});
      worths_[range] += all.weight_of(group);
    }
  }
  attack.weight = weight.value();
  for (Attack::Remedy& remedy : attack.remedies) remedy.worth = std::exchange(worths_[remedy.choice], 0);
  sort_remedies(game_, attack);
  return attack;
}

}  // namespace maxexposure::solver

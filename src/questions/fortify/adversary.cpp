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
      worths_(game.range_count()) {}

Outcome Adversary::attack(Plan plan, SubsolveOptions how) {
  constexpr Work kWorkPerGroup = 8;  // For the passes that do not count themselves.
  counter_.count(tuning_.worker_work / 50 + kWorkPerGroup * game_.groups().group_count() +
                 game_.range_count() / 2);
  std::ranges::sort(plan);
  const std::vector<char> is_chosen = flags_of(game_.groups(), plan);
  how.counter = &counter_;
  Result found;
  if (!game_.has_attacks()) {
    found.status = Status::optimal;
  } else if (game_.has_candidates()) {
    const Coverage left = game_.left_by(is_chosen);
    if (how.enough) how.enough = std::max(0.0, *how.enough - left.already_exposed_weight());
    found = solve(left, options_, tuning_, how);
  } else {
    options_.protected_ranges = plan;
    found = solve(game_.groups(), options_, tuning_, how);
  }
  Outcome outcome{.plan = std::move(plan),
                  .attack = attack_of(game_.exposed(is_chosen, found.removed)),
                  .status = found.status};
  outcome.attack.ranges = std::move(found.removed);
  outcome.is_final =
      !how.is_quick && (!how.enough || found.newly_exposed_weight < *how.enough) && !outcome.was_stopped();
  outcome.bound = std::max(found.upper_bound.value_or(0), outcome.attack.weight);
  return outcome;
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
  std::ranges::sort(attack.remedies, {},
                    [](const Attack::Remedy& remedy) { return std::pair(-remedy.worth, remedy.choice); });
  return attack;
}

}  // namespace maxexposure::solver

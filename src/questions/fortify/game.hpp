// The game between the planner, who makes choices, and the attacker, who sees them and then removes k ranges
// or assets. It is the interdiction covering problem with fortification (Church and Scaparra, 2007).
//
// A choice is a range or an asset to protect or, where there are candidates, a range to build. Either way it
// is neither removed nor fails with its cause. A plan's loss is the weight of the game's groups that its
// worst attack leaves exposed. The steps are the budgets that get a plan, and step 0 has the empty one.
//
// In a plain game a choice saves every group that it holds, and no other. In the rest, it may take several
// choices to save a group, and an asset can save groups though it holds none.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/planning.hpp"
#include "model/exposure.hpp"
#include "questions/siting/selection.hpp"
#include "solve/core/costs.hpp"

namespace maxexposure::solver {

using Plan = std::vector<Index>;

class Game {
 public:
  /// The options are valid, and nothing depends on a candidate.
  Game(const Network& network, const PlanOptions& plan, const SolveOptions& options);

  /// The groups that matter, each as one point. With fragile roads it is the whole coverage, whose already
  /// exposed groups are no part of a loss.
  [[nodiscard]] const Coverage& groups() const { return groups_; }
  [[nodiscard]] std::size_t range_count() const { return groups_.range_count(); }
  [[nodiscard]] std::size_t k() const { return k_; }

  [[nodiscard]] bool is_plain() const { return is_plain_; }
  /// False only if no attack can expose anything.
  [[nodiscard]] bool has_attacks() const { return has_attacks_; }
  /// Whether this is the maximal covering location problem.
  [[nodiscard]] bool is_covering() const { return is_plain_ && !has_attacks_; }
  /// Whether a loss leaves out the groups that lack a candidate even before the attack.
  [[nodiscard]] bool counts_only_newly() const { return counts_only_newly_; }
  /// Whether choosing more never raises a loss. It can where only the newly exposed count: a candidate may
  /// cover a group, and yet not save it from an attack.
  [[nodiscard]] bool is_monotone() const { return is_monotone_; }

  [[nodiscard]] bool has_candidates() const { return !candidates_.empty(); }
  [[nodiscard]] std::size_t candidate_count() const { return candidates_.size(); }
  [[nodiscard]] bool is_candidate(Index range) const { return is_candidate_[range] != 0; }
  /// Whether it is protected before any plan.
  [[nodiscard]] bool is_protected(Index range) const { return is_protected_[range] != 0; }
  /// Whether it is one that may be chosen, and fits the last step.
  [[nodiscard]] bool is_choice(Index range) const {
    return is_candidate(range) == has_candidates() && (!has_costs_ || cost_of(range) <= costs_.budget());
  }

  [[nodiscard]] bool has_costs() const { return has_costs_; }
  [[nodiscard]] Cost cost_of(Index range) const { return has_costs_ ? costs_.of(range) : 1; }
  [[nodiscard]] Cost cost_of(std::span<const Index> plan) const;
  [[nodiscard]] Cost least_cost() const { return least_cost_; }
  /// No more choices fit in this room.
  [[nodiscard]] std::size_t most_choices(Cost room) const {
    return least_cost_ == 0 ? range_count() : static_cast<std::size_t>(room / least_cost_);
  }
  /// For a step above 0. With costs, that is the only other one.
  [[nodiscard]] Cost budget(std::size_t step) const {
    return has_costs_ ? costs_.budget() : static_cast<Cost>(step);
  }
  [[nodiscard]] bool fits(std::span<const Index> plan, std::size_t step) const {
    return plan.empty() || (step > 0 && cost_of(plan) <= budget(step));
  }
  /// The plans of a step above 0 in a plain game, as selections among its choices.
  [[nodiscard]] Selection selection_for(std::size_t step) const;

  /// What cannot be lost under this plan: its choices, and what was protected before.
  [[nodiscard]] std::vector<Index> safe_under(const std::vector<char>& is_chosen) const;
  /// With candidates: what the attacker faces once these are built. Groups that lack some other candidate are
  /// its already exposed weight.
  [[nodiscard]] Coverage left_by(const std::vector<char>& is_chosen) const;
  /// The groups that make this plan's loss under this attack, ascending. The attack has none of its choices.
  [[nodiscard]] std::vector<Index> exposed(const std::vector<char>& is_chosen,
                                           std::span<const Index> attack) const;
  /// The groups that are part of some plan's loss under this attack, and perhaps more, ascending.
  [[nodiscard]] std::vector<Index> at_stake(std::span<const Index> attack) const;
  /// In a plain game.
  [[nodiscard]] bool is_saved(Index group, const std::vector<char>& is_chosen) const;
  [[nodiscard]] double weight_of(std::span<const Index> groups) const;

 private:
  [[nodiscard]] bool matters(const Network& network, Index group) const;
  [[nodiscard]] Coverage groups_that_matter(const Network& network) const;
  [[nodiscard]] std::vector<Index> unbuilt(const std::vector<char>& is_chosen) const;
  [[nodiscard]] std::vector<Index> exposed(const std::vector<char>& is_chosen, std::span<const Index> attack,
                                           bool only_newly) const;

  std::size_t k_;
  std::vector<Index> candidates_;
  std::vector<char> is_candidate_;
  std::vector<char> is_protected_;
  bool is_plain_;
  bool counts_only_newly_;
  bool is_monotone_;
  bool has_attacks_ = false;
  bool has_costs_;
  Costs costs_;
  Cost least_cost_ = 1;
  Coverage groups_;
  Coverage standing_;  // In a plain game: the same points, without the candidates.
};

}  // namespace maxexposure::solver

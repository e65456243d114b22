// The game between the planner, who makes choices, and the attacker, who sees them and then removes k ranges.
// It is the interdiction covering problem with fortification (Church and Scaparra, 2007).
//
// A choice is a range to protect or, where there are candidates, one to build. Either way it saves every
// group that it holds. A plan's loss is the weight of the game's groups that its worst attack leaves exposed.
// The steps are the budgets that get a plan, and step 0 has the empty one.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/planning.hpp"
#include "model/exposure.hpp"
#include "solve/core/costs.hpp"

namespace maxexposure::solver {

using Plan = std::vector<Index>;

class Game {
 public:
  /// The options are valid.
  Game(const PlainNetwork& network, const PlanOptions& plan, const SolveOptions& options);

  /// The groups that some attack exposes where nothing is chosen. Each is one point, and they are a plain
  /// network.
  [[nodiscard]] const Coverage& groups() const { return groups_; }
  [[nodiscard]] std::size_t range_count() const { return groups_.range_count(); }
  [[nodiscard]] std::size_t k() const { return k_; }

  [[nodiscard]] bool has_candidates() const { return has_candidates_; }
  [[nodiscard]] bool is_candidate(Index range) const { return is_candidate_[range] != 0; }
  /// Whether it is one that may be chosen, and fits the last step.
  [[nodiscard]] bool is_choice(Index range) const {
    return is_candidate(range) == has_candidates_ && (!has_costs_ || cost_of(range) <= costs_.budget());
  }
  /// Whether an attack can expose anything. If not, this is the maximal covering location problem.
  [[nodiscard]] bool has_attacks() const { return has_attacks_; }

  [[nodiscard]] bool has_costs() const { return has_costs_; }
  [[nodiscard]] Cost cost_of(Index range) const { return has_costs_ ? costs_.of(range) : 1; }
  [[nodiscard]] Cost cost_of(std::span<const Index> plan) const;
  [[nodiscard]] Cost least_cost() const { return least_cost_; }
  /// For a step above 0. With costs, that is the only other one.
  [[nodiscard]] Cost budget(std::size_t step) const {
    return has_costs_ ? costs_.budget() : static_cast<Cost>(step);
  }
  [[nodiscard]] bool fits(std::span<const Index> plan, std::size_t step) const {
    return plan.empty() || (step > 0 && cost_of(plan) <= budget(step));
  }
  [[nodiscard]] Costs costs_for(std::size_t step) const;

  /// With candidates: what the attacker faces once these are built. Groups that no standing range holds are
  /// its already exposed weight.
  [[nodiscard]] Coverage left_by(const std::vector<char>& is_chosen) const;
  /// The groups that this plan leaves exposed after this attack, ascending.
  [[nodiscard]] std::vector<Index> exposed(const std::vector<char>& is_chosen,
                                           std::span<const Index> attack) const;
  [[nodiscard]] bool is_saved(Index group, const std::vector<char>& is_chosen) const;

 private:
  std::size_t k_;
  std::vector<Index> candidates_;
  std::vector<char> is_candidate_;
  bool has_candidates_;
  bool has_attacks_ = false;
  bool has_costs_;
  Costs costs_;
  Cost least_cost_ = 1;
  Coverage groups_;
  Coverage standing_;  // The same points, without the candidates.
};

}  // namespace maxexposure::solver

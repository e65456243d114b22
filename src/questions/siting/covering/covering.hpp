// The maximal covering location problem (Church and ReVelle, 1974): choose within a budget, so that the
// weight of the groups that no choice holds is least. It runs on the exact solver's tree, with a bound of its
// own (covering_bound.hpp).
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "questions/fortify/method.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/tree.hpp"

namespace maxexposure::solver {

class Covering {
 public:
  /// `weights` has one of zero or more for each group of the game. `start` fits the step.
  Covering(const PlanSetting& from, std::size_t step, std::span<const double> weights, const Plan& start,
           WorkCounter& counter);
  Covering(const Covering&) = delete;
  Covering& operator=(const Covering&) = delete;
  ~Covering() = default;

  /// Does one round of work, on up to so many threads.
  void advance(unsigned threads);

  // These hold at every moment, also after Stopped was thrown.
  [[nodiscard]] bool is_settled() const { return incumbent_.is_settled(); }
  [[nodiscard]] const Plan& plan() const { return incumbent_.removed(); }
  /// No plan leaves less uncovered.
  [[nodiscard]] double lower_bound() const;

 private:
  void set_cutoff();

  const PlanSetting& from_;
  WorkCounter& counter_;
  Costs costs_;
  bool is_exact_;
  Root root_;
  std::size_t group_count_ = 0;
  Incumbent incumbent_;
  Work start_;
  std::optional<Tree> tree_;
};

/// Each group's own weight.
std::vector<double> weights_of(const Game& game);

/// The order in which the greedy algorithm makes its choices, by the weight that each adds for its cost.
Plan greedy_covering(const Game& game, std::size_t step, WorkCounter& counter);

}  // namespace maxexposure::solver

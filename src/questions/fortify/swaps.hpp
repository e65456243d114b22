// Finds good plans by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over swaps.
//
// A swap adds a remedy for the plan's worst attack, picked by its worth, and drops other choices until the
// plan fits. Most swaps are refuted by an attack that is already known, without a solve. A better plan can
// lie several bad swaps away, so each cooling starts hot, from the best plan, and is longer than the last.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "questions/fortify/method.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class Swaps final : public PlanMethod {
 public:
  Swaps(const PlanSetting& from, std::uint64_t seed);

  bool advance(std::size_t step) override;
  [[nodiscard]] Work parts(bool are_plans_improving) const override { return are_plans_improving ? 7 : 3; }

 private:
  void restart(std::size_t step);
  [[nodiscard]] Plan neighbour();
  /// Whether a known attack gives the plan this loss.
  [[nodiscard]] bool is_refuted(const Plan& plan, double loss);
  void remember(const Attack& attack);

  const Game& game_;
  Random random_;
  std::size_t step_ = 0;
  Outcome current_;
  double heat_ = 0;  // As a part of the best loss.
  double cooling_ = 0;
  std::size_t coolings_ = 0;
  /// In a plain game without their groups, and else whole. Those that refute move to the front.
  std::vector<Attack> known_;
  std::vector<char> is_chosen_;
};

}  // namespace maxexposure::solver

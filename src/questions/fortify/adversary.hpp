// Attacks a plan with the exact solver.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "questions/fortify/attack.hpp"
#include "questions/fortify/game.hpp"
#include "questions/fortify/shares.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver {

/// What is known of one plan: the worst attack found, and a bound on all.
struct Outcome {
  Plan plan = {};  // Ascending.
  Attack attack = {};
  double bound = 0;
  Status status = Status::approximate;
  bool is_final = false;  // Whether the solver has done all that it can.

  [[nodiscard]] bool is_proved() const { return status == Status::optimal; }
  [[nodiscard]] bool was_stopped() const {
    return status == Status::time_limit || status == Status::interrupted;
  }
  [[nodiscard]] bool is_within(double gap) const {
    return is_proved() || is_final || (gap > 0 && bound <= attack.weight * (1 + gap));
  }
};

/// For one thread at a time.
class Adversary {
 public:
  /// It takes the gap and the seed from the options.
  Adversary(const Game& game, const SolveOptions& options, unsigned threads, const Tuning& tuning,
            WorkCounter& counter);

  /// Here `how.enough` is a loss. An outcome that was stopped is returned, and still holds.
  Outcome attack(Plan plan, SubsolveOptions how = {});
  /// In a plain game: the attack that these groups make, without its ranges.
  Attack attack_of(std::vector<Index> groups);
  /// In any other: the attack with all its groups at stake, and no remedies, to be recounted by `shares`.
  Attack whole_of(std::span<const Index> removed);
  /// A part of an attack on this plan that still reaches `least`, and does not without any of its removals.
  Attack least_part_of(Attack attack, const std::vector<char>& is_chosen, double least);
  Shares& shares() { return shares_; }

 private:
  /// The part of the plan's loss that takes no attack.
  [[nodiscard]] double loss_before(const Coverage& left, const std::vector<char>& is_chosen) const;

  const Game& game_;
  SolveOptions options_;
  const Tuning& tuning_;
  WorkCounter& counter_;
  Shares shares_;
  std::vector<double> worths_;  // For each range; 0 between calls.
};

}  // namespace maxexposure::solver

// Attacks a plan with the exact solver.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "questions/fortify/game.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver {

/// Any plan suffers the weight of the groups here that it does not save.
struct Attack {
  struct Remedy {
    Index choice;
    double worth;  // The weight of the groups here that it saves.
  };

  std::vector<Index> ranges = {};  // Ascending.
  std::vector<Index> groups = {};
  double weight = 0;
  std::vector<Remedy> remedies = {};  // The greatest worth first.
};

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
  /// The attack that these groups make, without its ranges.
  Attack attack_of(std::vector<Index> groups);

 private:
  const Game& game_;
  SolveOptions options_;
  const Tuning& tuning_;
  WorkCounter& counter_;
  std::vector<double> worths_;  // For each range; 0 between calls.
};

}  // namespace maxexposure::solver

// Finds good sets of every size at once. It proves nothing: the ladder only takes its sets.
//
// In an even network the best set is one hole, which could be anywhere and is slow to move by swaps. So each
// trial grows a new hole from a random range, or takes a set from the ladder. The hole then swells on one
// side and shrinks where it is worth least, for longer the nearer it comes to the best. Every size that it
// passes through is offered.
#pragma once

#include <cstddef>
#include <cstdint>

#include "solve/dolls/ladder.hpp"
#include "solve/removal.hpp"
#include "support/random.hpp"

namespace maxexposure {

class Climber {
 public:
  /// `problem` has more ranges than its budget, and must stay as it is.
  Climber(const Subproblem& problem, const Incidence& incidence, Ladder& ladder, Watch& watch,
          std::uint64_t seed);

  void step() { is_trial_over() ? begin_trial() : breathe(); }

 private:
  void begin_trial();
  void breathe();
  void grow(std::size_t size);
  void shrink(std::size_t size);
  void swap_while_better();
  void offer() { ladder_.offer(value(), removal_.members()); }
  [[nodiscard]] Units value() const { return removal_.value() - problem_.gained; }
  [[nodiscard]] bool is_trial_over() const;

  const Subproblem& problem_;
  Ladder& ladder_;
  Watch& watch_;
  Random random_;
  Removal removal_;

  std::size_t size_ = 0;  // That the trial aims at.
  Units best_ = 0;        // In this trial.
  std::size_t failures_ = 0;
};

}  // namespace maxexposure

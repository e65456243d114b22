// Finds good sets of every size at once. It proves nothing.
//
// In an even network the best set is one hole, which could be anywhere and is slow to move by swaps. So each
// trial grows a new hole from a random range, or takes the best set of a nearby size. The hole then swells on
// one side and shrinks where it is worth least, for longer the nearer it comes to the best. Every size that
// it passes through is offered.
#pragma once

#include <cstddef>
#include <cstdint>

#include "solve/dolls/size_incumbents.hpp"
#include "solve/heuristics/removal.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class HoleLocalSearch {
 public:
  HoleLocalSearch(const OrderedInstance& instance, SizeIncumbents& incumbents, WorkCounter& counter,
                  std::uint64_t seed);

  void step() { is_trial_over() ? begin_trial() : breathe(); }

 private:
  void begin_trial();
  void breathe();
  void grow(std::size_t size);
  void shrink(std::size_t size);
  void swap_while_better();
  void offer() { incumbents_.offer(removal_.size(), value(), removal_.members()); }
  [[nodiscard]] Units value() const { return removal_.value() - problem_.gained; }
  [[nodiscard]] bool is_trial_over() const;

  const Subproblem& problem_;
  const RangeSizes& sizes_;
  SizeIncumbents& incumbents_;
  WorkCounter& counter_;
  Random random_;
  Removal removal_;

  std::size_t size_ = 0;  // That the trial aims at.
  Units best_ = 0;        // In this trial.
  std::size_t failures_ = 0;
};

}  // namespace maxexposure::solver

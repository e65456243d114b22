// Finds good sets. It proves nothing: the incumbent only takes its sets.
//
// It starts by peeling the most profitable ranges down to the budget. One range alone often exposes nothing,
// so a move adds whole groups, beside the set or somewhere new. It then drops the ranges that are worth
// least, and swaps while that helps. A slightly worse set is sometimes kept, as in annealing.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/core/incumbent.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"
#include "solve/heuristics/removal.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class LocalSearch {
 public:
  /// `problem` has had a dual descent, has more ranges than its budget, and must stay as it is.
  LocalSearch(const Subproblem& problem, const Incidence& incidence, Incumbent& incumbent,
              WorkCounter& counter, std::uint64_t seed);

  /// Moves on for about this much work, or until the incumbent is settled.
  void run(Work work);
  void move();
  /// Gives up the present set for a hole around a random group.
  void start_anew();
  /// Takes up the incumbent's set, unless the present one is better than what the problem has left of that.
  void go_back_to_best() { resume(incumbent_.removed()); }

  /// Of the present set.
  [[nodiscard]] Units value() const { return removal_.value(); }

 private:
  void peel_from(std::size_t count);
  void resume(std::vector<Index> removed);
  /// Fits the budget and swaps, and goes back if the value ends under `before`.
  void descend(Units before);
  void swap_while_better();

  const Subproblem& problem_;
  Incumbent& incumbent_;
  WorkCounter& counter_;
  Random random_;
  Removal removal_;
  std::vector<Index> by_profit_;
};

}  // namespace maxexposure::solver

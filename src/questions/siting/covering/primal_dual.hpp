// Solves a covering subproblem's linear relaxation roughly, in floating point, for the sake of its
// multipliers. Nothing here has to be exact.
//
// It is the primal-dual hybrid gradient method with diagonal steps (Pock and Chambolle, 2011), reflected and
// anchored as by Lu and Yang (2024), and restarted after each block. An iteration is one pass over the pins.
#pragma once

#include <span>
#include <vector>

#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

/// A share of 1, as a covering subproblem stores it.
inline constexpr Units kWholeShare = Units{1} << 40U;

class PrimalDual {
 public:
  /// Starts from the subproblem's shares. No cost is 0.
  PrimalDual(Subproblem& problem, std::span<const Cost> costs, Cost room, WorkCounter& counter);

  /// Iterates, and stores the shares. Returns about what the relaxation's solution covers.
  double run_block(int iterations);

 private:
  struct Iterate {
    std::vector<double> choices;  // For each range, from 0 to 1.
    std::vector<double> shares;   // For each group: its multiplier, as a part of its weight.
    std::vector<double> profits;  // For each range, at those shares.
  };

  void step();
  /// The choices of the next iterate, at the price that makes them fit.
  void project();

  Subproblem& problem_;
  WorkCounter& counter_;
  double room_;
  double price_ = 0;
  std::vector<double> costs_;
  std::vector<double> own_;
  std::vector<double> weights_;
  std::vector<double> range_steps_;
  std::vector<double> group_steps_;
  std::vector<double> reflected_;
  Iterate anchor_;
  Iterate current_;
  Iterate next_;
};

}  // namespace maxexposure::solver

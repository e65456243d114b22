// The Lagrangian bound, and the dual descent that lowers it.
//
// The integer program has a row y <= x for each range of each group. Relax those rows with multipliers that
// add up, for each group, to its weight or more. A range's reduced profit is then its own weight plus its
// multipliers. A set exposes a group only if it has all its ranges, and so all its multipliers. Hence no b
// ranges expose more than the b largest profits.
//
// The bound is least when the profits are even. A sweep of the descent chooses one group's multipliers after
// another by water-filling, which is block coordinate descent on the dual, and repeated sweeps tend to the
// linear-programming bound. A sweep costs one pass over the pins. Multipliers are whole numbers that round
// up, so the bound is exact arithmetic throughout.
//
// Only the largest profits count, and most ranges are far under those. So a focused sweep leaves a group as
// it is unless it has weight to move off a range near the top. Any choice of groups keeps the bound valid.
//
// The bound is the "upper plane" of quadratic knapsack solvers (Caprara, Pisinger and Toth, 1999), on a
// hypergraph.
#pragma once

#include <vector>

#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

struct ProfitBound {
  Units value = 0;      // Includes what is gained already.
  Units last_in = 0;    // The b-th largest profit.
  Units first_out = 0;  // The next one, or 0.
};

/// The groups that are worth a step of the descent: those that give a share to a range with more profit than
/// `rich`, and have a range that is poorer than that one by more than `tolerance`. With a tolerance of 0, no
/// poorer range is asked for.
struct Focus {
  Units rich = 0;
  Units tolerance = 0;
};

class DualDescent {
 public:
  explicit DualDescent(WorkCounter& counter) : counter_(counter) {}

  /// Sweeps once. Multipliers may fall short of their weights before; sweeps are the only source of a
  /// bound, since they do not afterwards.
  ProfitBound sweep(Subproblem& problem);
  /// The same, for the groups in focus and those whose multipliers fall short.
  ProfitBound sweep(Subproblem& problem, const Focus& focus);
  /// What the profits come to as they are. Before a sweep that is a guide, and no bound.
  ProfitBound estimate(const Subproblem& problem);

 private:
  WorkCounter& counter_;
  std::vector<Units> scratch_;
};

/// The `count` ranges of largest profit, largest first, with ties in index order.
std::vector<Index> most_profitable(const Subproblem& problem, std::size_t count, WorkCounter& counter);

}  // namespace maxexposure::solver

// The Lagrangian bound and reduced-cost fixing, where ranges have costs. The profits are those of a knapsack
// problem, and this is Dantzig's bound on it.
//
// Take any rate of weight for cost, and price each range and the room that is left at that rate. A set that
// fits has prices that add up to the room's at most. So it exposes no more than the room's price, plus each
// profit's lead over its price where it has one. That is least at the rate of the first range that does not
// fit when they are taken by profit for cost, and when the multipliers make that ratio even.
//
// Doubles only choose the multipliers and the rate. Multipliers add up to their weights, prices round down
// and the room's rounds up, so the bound is exact arithmetic. Fixing then works on the profits less their
// prices, with 0 as the profit at the margin.
#pragma once

#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/core/costs.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/reduction.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure {

class KnapsackBound {
 public:
  KnapsackBound(const Costs& costs, Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning);

  /// Descends, fixes and compacts, and says whether a set worth finding may be left. If so, each range and
  /// group fits by itself, and none is free. It sweeps while that closes 1 / `patience` of the gap.
  bool tighten(Subproblem& problem, Units& bound, Units patience);
  /// For the problem that was last tightened: keeps one range in it, and removes that range in `child`.
  /// Returns the range as the coverage numbers it.
  Index split(Subproblem& problem, Subproblem& child);

 private:
  /// Removes what is free, and gives up what does not fit.
  void drop_misfits(Subproblem& problem);
  void refill(Subproblem& problem, Index group);
  /// Sets the prices, and returns the bound.
  Units price(const Subproblem& problem);
  void offer_those_that_fit(const Subproblem& problem);
  /// Returns whether the fixings settle enough to be applied before branching.
  bool fix(Subproblem& problem, Units bound);
  void apply(Subproblem& problem);

  const Costs& costs_;
  Incumbent& incumbent_;
  WorkCounter& counter_;
  bool uses_fixing_;
  Fixer fixer_;
  Reducer reducer_;
  Fixings fixings_;
  Subproblem spare_;

  Cost room_ = 0;
  std::vector<Cost> cost_;  // These are for each range of the problem.
  std::vector<double> ratio_;
  std::vector<Units> price_;
  std::vector<Index> order_;  // First those that fit when taken by ratio, and then the one that does not.
  std::size_t fitting_ = 0;
  std::vector<double> floors_;
};

}  // namespace maxexposure

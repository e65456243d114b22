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

#include <span>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/core/bound.hpp"
#include "solve/core/costs.hpp"
#include "solve/core/reduction.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// Splits one group's weight anew by water-filling, where a range's cost, which is above 0, is the width of
/// its vessel. `floors` is room to work in.
void refill_by_cost(Subproblem& problem, Index group, std::span<const Cost> costs,
                    std::vector<double>& floors);

class KnapsackBound final : public Bound {
 public:
  /// At the root it descends for longer, and each bound also goes to the incumbent.
  KnapsackBound(const Costs& costs, Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning,
                bool is_root = false);

  /// If it returns true, each range and group fits by itself, none is free, and the multipliers add up.
  bool tighten(Subproblem& problem, Units& bound) override;
  Index split(Subproblem& problem, Subproblem& child) override;

 private:
  /// It sweeps while the gap would close within `lookahead` more sweeps like the last.
  bool tighten_with(Units lookahead, Subproblem& problem, Units& bound);
  /// Removes what is free, and gives up what does not fit.
  void drop_misfits(Subproblem& problem);
  /// Sets the prices, and returns the bound.
  Units price(const Subproblem& problem);
  void offer_those_that_fit(const Subproblem& problem);
  /// Returns whether the fixings settle enough to be applied before branching.
  bool fix(Subproblem& problem, Units bound);
  void compact(Subproblem& problem);

  const Costs& costs_;
  WorkCounter& counter_;
  bool uses_fixing_;
  bool is_root_;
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

}  // namespace maxexposure::solver

// Moves the shares of linked groups so that their bound falls.
//
// These shares are valid for a group, and so is any mixture of them:
// - The flat share is the whole weight.
// - Some suppliers get nothing, and D is the threshold less their supply, which stays above 0. Every other
//   supplier gets the weight times min(supply, D) / D. The others must lose D among them to expose the group.
//
// Shares do not add up to a fixed sum here, so even profits are not the best, and water-filling does not
// serve. Each cause has a price instead: the fraction of it that the linear relaxation removes. A sweep takes
// one group after another, and moves its shares towards those of the list that cost least at these prices.
// Prices follow the profits as they change, which says how far to go. That is the method of Frank and Wolfe
// (1956), a block at a time, inside the method of multipliers. A sweep costs a pass over the pins and their
// causes.
//
// Groups that are in blocks move with those, at the same prices: see block.hpp.
//
// Doubles only choose the steps. Shares are whole numbers that round up, so they are valid at every moment.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"
#include "solve/linked/blocks.hpp"
#include "solve/linked/profit_knapsack.hpp"

namespace maxexposure::solver {

class ShareDescent {
 public:
  explicit ShareDescent(WorkCounter& counter) : counter_(counter) {}

  /// Takes up a problem, which only the sweeps may change from then on.
  void start(const Subproblem& problem);
  /// The bound need not fall with each.
  void sweep(Subproblem& problem);

  /// After the last sweep.
  void finish(Subproblem& problem) const { blocks_.give_back(problem.linked); }

  /// For the shares as they are.
  [[nodiscard]] const ProfitKnapsack& knapsack() const { return knapsack_; }

 private:
  struct Price {
    double unheld;
    double slope;  // By how much it grows with the profit.

    [[nodiscard]] double held() const { return std::min(1.0, std::max(unheld, 0.0)); }
  };
  /// For one pin of the group that is being moved.
  struct Move {
    double price;
    double slope;
    Units target;
  };

  void set_prices(std::vector<double>& fractions);
  [[nodiscard]] double shift_that_fills_the_room();
  template <bool HasSoleCauses>
  void move_shares(LinkedGroups& linked, LinkedGroups::Group& group);
  void move_shares(const LinkedGroups& linked, Block& block);
  void solve_knapsack(const Subproblem& problem);

  /// Sets the targets of the cheapest shares but the flat one, and returns their price for a unit of weight.
  static double aim(const LinkedGroups::Group& group, std::span<const LinkedGroups::Pin> pins, Units weight,
                    std::span<Move> moves);

  WorkCounter& counter_;
  ProfitKnapsack knapsack_;
  Blocks blocks_;
  std::vector<Units> supplier_shares_;
  Units flat_shares_ = 0;
  std::vector<Price> prices_;  // For each cause.
  std::vector<Move> moves_;
};

}  // namespace maxexposure::solver

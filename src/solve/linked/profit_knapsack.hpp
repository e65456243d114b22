// The bound that the shares of linked groups give, in the units of shares.
//
// A cause's profit is its own weight, plus all shares of the suppliers that it fails. A set holds the shares
// of every supplier that it loses, so it exposes no more than the flat shares plus its profits. With a count,
// that is at most the sum of the largest profits. With costs it is at most Dantzig's bound, as in
// bounds/knapsack_bound.hpp. All is exact arithmetic.
#pragma once

#include <span>
#include <vector>

#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

class ProfitKnapsack {
 public:
  /// Takes up a problem's costs and its room.
  void start(const Subproblem& problem);
  /// `shares` has the sum for each supplier.
  void solve(const Subproblem& problem, std::span<const Units> shares, Units flat_shares);

  /// Without what is gained already.
  Units bound = 0;
  /// About the profit for each unit of cost at which a cause just gets in.
  double rate = 0;
  Cost room = 0;

  // For each cause.
  std::vector<Cost> costs;  // With a count, all are 1.
  std::vector<Units> profits;
  std::vector<Units> lags;   // A set falls short of the bound by the sum of those of its causes,
  std::vector<Units> leads;  // and by this if it lacks the cause.

 private:
  // Each returns the bound without the flat shares, and sets the rate.
  Units take_largest(std::size_t count);
  Units take_by_ratio();

  std::vector<Units> sorted_;
  std::vector<Index> order_;
};

}  // namespace maxexposure::solver

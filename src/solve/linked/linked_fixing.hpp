// Reduced-cost fixing for linked groups, and the choice of a cause to branch on.
//
// The slack is the bound less the least value that is worth finding. A set worth finding has causes whose
// lags add up to the slack at most, and every cause whose lead is over it. So a group goes if each way to
// expose it lags by more. To bound that, a cause's lag is split among the group's suppliers that it fails, by
// their supplies. The threshold is then filled with the supply that lags least. It costs a pass or two.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/linked/profit_knapsack.hpp"

namespace maxexposure::solver {

class LinkedFixer {
 public:
  /// It reads the knapsack as that is at each call.
  LinkedFixer(const ProfitKnapsack& knapsack, WorkCounter& counter)
      : knapsack_(knapsack), counter_(counter) {}

  /// Returns whether the fixings settle so much that it pays to compact and descend again before branching.
  bool fix(const Subproblem& problem, Units slack, Fixings& fixings);
  /// For the last fixings, which were not decisive.
  Index branching_cause(const Subproblem& problem, const Fixings& fixings);

 private:
  void fix_groups(const LinkedGroups& linked, Fixings& fixings);
  double least_lag(const LinkedGroups& linked, const LinkedGroups::Group& group);

  const ProfitKnapsack& knapsack_;
  WorkCounter& counter_;
  Units slack_ = 0;
  std::vector<double> supplier_lags_;  // The least of its causes'.
  std::vector<double> supplier_scores_;
  std::vector<double> scores_;
  std::vector<std::int64_t> taken_;                // For each cause: 0 between groups.
  std::vector<std::pair<double, double>> offers_;  // A lag for each unit of supply, and that supply.
};

}  // namespace maxexposure::solver

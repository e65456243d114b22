// The Lagrangian bound of solve/bounds/lagrangian.hpp, in the form that a proof can state.
//
// Each group's multipliers add up to its weight exactly, so that a sum of rows has no y left. The budget's
// multiplier is a fraction, and the bound is worked out times its denominator, so nothing is rounded. No
// groups merge: a subproblem remembers which of the model's each one is.
#pragma once

#include <vector>

#include "proof/model.hpp"
#include "solve/bounds/lagrangian.hpp"

namespace maxexposure::proof {

using solver::Subproblem;
using solver::Units;

/// The model's weights are multiplied by this, so that they can be shared out finely.
inline constexpr Units kFineness = 256;

/// All of the model, also the groups with one range. Its groups are numbered as the model's.
Subproblem whole_problem(const Model& model);

struct Pricing {
  Units numerator = 0;  // Of the budget's multiplier.
  Units denominator = 1;
  // These two are times the denominator.
  Wide bound = 0;
  std::vector<Wide> leads = {};  // Of each range's profit over its price.
};

class Relaxation {
 public:
  Relaxation(const Model& model, solver::WorkCounter& counter)
      : model_(model), counter_(counter), descent_(counter) {}

  /// What the ranges that are removed leave of the budget.
  [[nodiscard]] std::int64_t room_in(const Subproblem& problem) const;
  /// Evens out the profits once.
  void sweep(Subproblem& problem);
  /// Makes each group's multipliers add up to its weight, and sets the profits from them.
  static void balance(Subproblem& problem);
  /// For a balanced problem.
  [[nodiscard]] Pricing price(const Subproblem& problem) const;

 private:
  const Model& model_;
  solver::WorkCounter& counter_;
  solver::DualDescent descent_;
  std::vector<double> floors_;
};

}  // namespace maxexposure::proof

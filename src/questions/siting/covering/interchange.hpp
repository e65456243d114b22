// Good coverings: the greedy algorithm, and the interchange of Teitz and Bart (1968), which drops one range
// at a time and adds the best that then fit.
#pragma once

#include <span>
#include <vector>

#include "questions/siting/covering/cover_problem.hpp"
#include "solve/core/incidence.hpp"

namespace maxexposure::solver {

class Interchange {
 public:
  /// For a covering subproblem. It starts with nothing selected.
  Interchange(const Subproblem& problem, const CoverLimits& limits, WorkCounter& counter);

  /// Adds the ranges that a relaxation gives high values, the highest first.
  void round(std::span<const float> values);
  /// Adds the range with the most weight for its cost, while one fits.
  void fill();
  /// Until no interchange helps.
  void improve();

  /// In the order of selecting.
  [[nodiscard]] const std::vector<Index>& selected() const { return selected_; }
  [[nodiscard]] Units value() const { return value_; }

 private:
  /// Unless it does not fit, or adds nothing.
  void try_add(Index range);
  template <int Sign>
  void count(Index range);

  const Subproblem& problem_;
  const CoverLimits& limits_;
  WorkCounter& counter_;
  Incidence incidence_;
  std::vector<double> per_cost_;
  LimitAmounts cheapest_;
  LimitAmounts room_;
  Units value_;
  std::vector<Index> selected_;
  std::vector<Index> depths_;  // For each group, the selected ranges that hold it.
  std::vector<Units> gains_;   // For each range, the weight that it would add.
};

}  // namespace maxexposure::solver

// Good coverings: the greedy algorithm, and the interchange of Teitz and Bart (1968), which drops one choice
// at a time and adds the best that then fit.
#pragma once

#include <span>
#include <vector>

#include "solve/core/incidence.hpp"

namespace maxexposure::solver {

class Interchange {
 public:
  /// For a covering subproblem. It starts with nothing chosen.
  Interchange(const Subproblem& problem, WorkCounter& counter);

  /// Unless it does not fit, or adds nothing.
  void try_add(Index range);
  /// Adds the range with the most weight for its cost, while one fits.
  void fill();
  /// Until no interchange helps.
  void improve();

  /// In the order of choosing.
  [[nodiscard]] const std::vector<Index>& chosen() const { return chosen_; }
  [[nodiscard]] Units value() const { return value_; }

 private:
  template <int Sign>
  void count(Index range);

  const Subproblem& problem_;
  WorkCounter& counter_;
  Incidence incidence_;
  std::vector<Cost> costs_;
  std::vector<double> per_cost_;
  Cost room_;
  Units value_;
  std::vector<Index> chosen_;
  std::vector<Index> depths_;  // For each group, the chosen ranges that hold it.
  std::vector<Units> gains_;   // For each range, the weight that it would add.
};

}  // namespace maxexposure::solver

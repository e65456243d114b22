// A covering subproblem as a linear program (Church and ReVelle, 1974), and the way back.
//
// The columns are the ranges, and then the groups that some cut names. The rows are the groups, the limits
// and the cuts, in that order. Any other group needs no column, as its row may be missed for its weight.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "questions/siting/covering/cover_problem.hpp"
#include "questions/siting/simplex/simplex.hpp"

namespace maxexposure::solver {

class CoverRelaxation {
 public:
  /// `step` is the least by which two selections differ.
  CoverRelaxation(const Subproblem& problem, const CoverLimits& limits, Units step, WorkCounter& counter);
  CoverRelaxation(const CoverRelaxation&) = delete;
  CoverRelaxation& operator=(const CoverRelaxation&) = delete;
  ~CoverRelaxation() = default;

  /// Until the bound is least, or under `needed`.
  Simplex::End solve(Units needed);
  /// Gives its multipliers and its values to the subproblem that it was made from.
  void store(Subproblem& problem) const;
  /// Cuts that the values violate.
  [[nodiscard]] std::vector<CoverCut> separate() const;

 private:
  std::vector<double> build(const Subproblem& problem, const CoverLimits& limits, Units step);
  void add_group_columns(const Subproblem& problem, std::vector<Index>& columns);

  WorkCounter& counter_;
  Index range_count_;
  Index group_count_;
  Index limit_count_;
  double unit_ = 1;      // The units in a profit of 1.
  double constant_ = 0;  // What the simplex method's bound leaves out, in units.
  std::array<double, kMostLimits> cost_units_ = {};
  std::vector<Index> variables_;  // For each column.
  LinearProgram program_;
  Simplex simplex_;
};

}  // namespace maxexposure::solver

// A selection in which any one range covers a group, as a covering subproblem (cover_problem.hpp).
#pragma once

#include <cstddef>
#include <span>

#include "questions/siting/selection.hpp"
#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

struct CoveringRoot {
  /// `weights` stand for the groups' own, unless it is empty.
  CoveringRoot(const Selection& selection, std::span<const double> weights, WorkCounter& counter);

  /// By these free ranges, which are ascending.
  [[nodiscard]] Units covered_by(std::span<const Index> selected) const;
  /// No selection that covers this much or less leaves less weight uncovered.
  [[nodiscard]] double least_uncovered(Units covered) const;
  /// Every selection that leaves this weight uncovered, or less, covers this much.
  [[nodiscard]] Units needed_for(double uncovered) const;
  /// A selection that covers this much leaves no more than this weight uncovered.
  [[nodiscard]] Units enough_for(double uncovered) const;

  /// It has the free ranges, and the groups that only they can cover.
  Subproblem problem;
  Scale scale;
  Units total = 0;
  double out_of_reach = 0;  // The weight that no free or present range holds.
  bool is_exact;            // Whether the weights are whole.
  Units rounding = 0;       // By which the units of some groups may be over their weight.
};

}  // namespace maxexposure::solver

// Exposes (1 - epsilon) OPT with k removals, for translates of one rectangle (Theorem 4).
//
// Each block leaves out its last column and row. A range holds points in at most two neighbouring columns and
// rows, so none then holds points of two blocks, and splitting k among the blocks is optimal for the points
// that are left. A point is left in (1 - 1/h)^2 of the shifts, so some shift keeps that share of the optimum.
// The cost is that of h^2 shifts, each with an exact solution for its blocks.
#include <algorithm>
#include <cmath>
#include <utility>

#include "paper/algorithms.hpp"
#include "paper/shifting.hpp"

namespace maxexposure::paper {
namespace {

/// The least h with (1 - 1/h)^2 >= 1 - epsilon, but at least 2, as blocks of one cell keep nothing.
std::uint64_t period_for(double epsilon) {
  const double least = std::ceil((1 + std::sqrt(1 - epsilon)) / epsilon);
  return static_cast<std::uint64_t>(std::clamp(least, 2.0, static_cast<double>(kLargestPeriod)));
}

}  // namespace

Answer run_ptas_points(Run& run) {
  const Grid grid = grid_of(run);
  const Shifting shifting{
      .period = period_for(run.options().epsilon), .drops_border = true, .budget = run.budget()};
  double fraction = 1;
  for (const std::uint64_t strips : {grid.columns, grid.rows}) {
    if (!shifting.spans(strips)) fraction *= 1 - 1 / static_cast<double>(shifting.period);
  }
  Step best = best_shift(run, grid, shifting);
  constexpr double kRoundUp = 1 + 0x1p-48;  // Outweighs the few roundings of the fraction and the quotient.
  return {.removed = std::move(best.removed),
          .guarantee = {.max_removed = run.options().k, .min_fraction = fraction},
          .bound = fraction < 1 ? best.weight / fraction * kRoundUp : best.weight};
}

}  // namespace maxexposure::paper

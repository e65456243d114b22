// Exposes OPT with (1 + epsilon) k removals, for translates of one rectangle (Theorem 3).
//
// A range holds points in at most two neighbouring columns, which one of the h shifts across parts, and the
// same goes for rows. So on average over the shifts it lies in at most (1 + 1/h)^2 blocks, and for some shift
// the optimal set, paid for in each block anew, costs at most floor(k (1 + 1/h)^2). The cost is that of h^2
// shifts, each with an exact solution for its blocks.
#include <cmath>
#include <utility>

#include "paper/algorithms.hpp"
#include "paper/shifting.hpp"

namespace maxexposure::paper {
namespace {

/// floor(k (1 + 1/h)^2), for k under 2^31. It is k from h = 2k + 1 on.
std::size_t budget_for(std::uint64_t k, std::uint64_t h) { return k + (2 * k + k / h) / h; }

}  // namespace

Answer run_ptas_budget(Run& run) {
  const std::size_t k = run.budget();
  const double extra = std::floor(run.options().epsilon * static_cast<double>(k));
  std::uint64_t h = 1;
  while (static_cast<double>(budget_for(k, h) - k) > extra) ++h;

  const Grid grid = grid_of(run);
  const Shifting shifting{.period = h, .budget = budget_for(k, h)};
  Step best = best_shift(run, grid, shifting);
  return {.removed = std::move(best.removed),
          .guarantee = {.max_removed = shifting.budget, .min_fraction = 1},
          .bound = best.weight};
}

}  // namespace maxexposure::paper

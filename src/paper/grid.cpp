// Exposes OPT with 4k removals, for translates of one rectangle (Algorithm 2, DP-Approx; Lemma 9).
//
// Each cell of the grid is solved alone by Lemma 8, for every budget up to k, and 4k is split among the cells
// in the best way. A range holds points in at most four cells, so the optimal set, paid for in each cell
// anew, is one such split. The cost is that of Lemma 8 for each cell, and O(k^2) for each to split the
// budget.
#include <utility>

#include "paper/algorithms.hpp"

namespace maxexposure::paper {

Answer run_grid(Run& run) {
  Grid grid = grid_of(run);
  const auto cells = partition(grid.sites, [](const Site& site) { return std::pair(site.column, site.row); });
  const std::vector<Curve> curves = sweep_cells(run, cells);
  const std::size_t budget = saturated_product(grid.cells_per_range, run.options().k);
  const Split split = best_split(run, curves, budget);
  return {.removed = removed_by(split, curves),
          .guarantee = {.max_removed = budget, .min_fraction = 1},
          .bound = split.weight};
}

}  // namespace maxexposure::paper

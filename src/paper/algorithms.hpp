// The algorithms, for a run on shapes that they apply to, and the parts of them that others build on.
#pragma once

#include <span>
#include <vector>

#include "paper/cells.hpp"
#include "paper/run.hpp"
#include "paper/sweep.hpp"

namespace maxexposure::paper {

Answer run_greedy_bicriteria(Run& run);
Answer run_intervals(Run& run);
Answer run_unit_cell(Run& run);
Answer run_grid(Run& run);
Answer run_flattened(Run& run);
Answer run_ptas_budget(Run& run);
Answer run_ptas_points(Run& run);
Answer run_similar_fat(Run& run);
Answer run_greedy_squares(Run& run);

/// Lemma 8's program, for the sites of a cell that none of their rectangles is smaller than. Sorts them.
Swept sweep_cell(Run& run, std::span<Site> sites);

/// The same for many cells, across threads.
std::vector<Curve> sweep_cells(Run& run, std::span<const std::span<Site>> cells);

/// Lemma 10: sorts some of the sites of a grid of translates for the sweep, and says where each range begins.
Beginning flatten(const Run& run, const Grid& grid, std::span<Site> sites);

}  // namespace maxexposure::paper

// Exposes OPT with (ceil(c) + 1)^2 k removals, for rectangles with all sides within a ratio c (Theorem 5).
//
// The paper covers each rectangle with ceil(c)^2 equal squares and runs DP-Approx on those, which pays for
// each square in four cells: 4 ceil(c)^2 k in all. Here the grid itself cuts the rectangles. With cells no
// larger than the smallest rectangle, each piece holds a corner of its cell, which is all that Lemma 8 needs,
// and a rectangle has at most (ceil(c) + 1)^2 pieces. That is never more than the paper's number, and a cell
// still needs budgets only up to k. `grid_of` makes such cells, so the rest is DP-Approx as it stands.
#include "paper/algorithms.hpp"

namespace maxexposure::paper {

Answer run_similar_fat(Run& run) { return run_grid(run); }

}  // namespace maxexposure::paper

// The optimum when all points lie in one cell (section 4.1, Lemma 8).
//
// A rectangle that is no smaller than the cell holds one of its corners. It is Type-0 if it reaches the left
// side, and else Type-1; and it is anchored to the bottom or the top. From left to right, the deleted Type-0
// ranges that still matter are those of the lowest and the highest exposed point (Lemma 6), and the forbidden
// points are those of the kept Type-1 ranges that reach farthest from the bottom and the top (Lemma 7).
// That makes O(m^2 n^2) states at each of the m + n events, for m points and n ranges.
#include <algorithm>

#include "paper/algorithms.hpp"
#include "paper/sizes.hpp"
#include "platform/parallel.hpp"

namespace maxexposure::paper {

Swept sweep_cell(Run& run, std::span<Site> sites) {
  std::ranges::sort(sites, is_left_of);
  const std::span<const Rectangle> rectangles = rectangles_of(run);
  return sweep(run, sites, [&](const Reach& reach) {
    const bool is_type_0 = rectangles[reach.range].xmin <= sites.front().place.x;
    return is_type_0 ? reach.last + 1 : reach.first;
  });
}

std::vector<Curve> sweep_cells(Run& run, std::span<const std::span<Site>> cells) {
  std::vector<Curve> curves(cells.size());
  parallel_for(cells.size(), run.options().threads,
               [&](std::size_t cell) { curves[cell] = sweep_cell(run, cells[cell]).curve; });
  return curves;
}

Answer run_unit_cell(Run& run) {
  std::vector<Site> sites = sites_of(run);
  return exact_answer(run, sweep_cell(run, sites).curve);
}

}  // namespace maxexposure::paper

// The optimum for translates of one rectangle, over h x h cells (section 4.3, DP-Flattened; Lemma 11).
//
// All columns are swept at once, by the offset within a column. A range is Type-0 in its right column up to
// the offset of its left side, and Type-1 in its left column from there on (Lemma 10), so its two parts
// follow each other and it is paid for once. Lemmas 6 and 7 hold in each cell, which makes (mn)^O(h^2)
// states.
//
// Stacking the columns would change no containment, so it is left out.
#include <algorithm>
#include <cmath>
#include <utility>

#include "paper/algorithms.hpp"
#include "paper/sizes.hpp"

namespace maxexposure::paper {

Beginning flatten(const Run& run, const Grid& grid, std::span<Site> sites) {
  std::ranges::sort(sites, {}, [](const Site& site) { return std::pair(site.offset, site.group); });
  const std::span<const Rectangle> rectangles = rectangles_of(run);
  return [sites, rectangles, widest = grid.widest](const Reach& reach) {
    const Site& site = sites[reach.first];
    const double inside = site.place.x - rectangles[reach.range].xmin;
    const double left = site.offset - (inside > 0 ? inside / widest / (1 + kCellSlack) : 0);
    // The columns' slack ends the Type-0 part just before the Type-1 part starts. Beginning halfway between
    // puts the points on either side of the range in the right part, whatever the ties.
    const double middle = left - kCellSlack / 2;
    const auto first_after = std::ranges::lower_bound(sites, middle - std::floor(middle), {}, &Site::offset);
    return static_cast<std::size_t>(first_after - sites.begin());
  };
}

Answer run_flattened(Run& run) {
  Grid grid = grid_of(run);
  return exact_answer(run, sweep(run, grid.sites, flatten(run, grid, grid.sites), Steps::last).curve);
}

}  // namespace maxexposure::paper

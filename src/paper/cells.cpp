#include "paper/cells.hpp"

#include <cmath>
#include <utility>

#include "paper/sizes.hpp"

namespace maxexposure::paper {
namespace {

/// Numbers the strips along one axis, calls `set(site, strip, offset)`, and returns their count.
///
/// The strips start anew after each gap that no range spans. So a site is at most one longest side for each
/// earlier site from its origin, however large the coordinates, and with up to 2^31 sites the few roundings
/// in its position stay under the slack.
template <class Set>
std::uint64_t cut_strips(std::span<Site> sites, double Point::* axis, const Sides& sides, const Set& set) {
  std::vector<std::pair<double, Index>> order;
  order.reserve(sites.size());
  for (Index site = 0; site < sites.size(); ++site) order.emplace_back(sites[site].place.*axis, site);
  std::ranges::sort(order);

  const double strips_per_side = sides.ratio() / (1 + kCellSlack);
  std::uint64_t count = 0;
  std::uint64_t first_strip = 0;
  double origin = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto [at, site] = order[i];
    if (i == 0 || at - order[i - 1].first > sides.longest) {
      origin = at;
      first_strip = count;
    }
    const double position = at == origin ? 0 : (at - origin) / sides.longest * strips_per_side;
    const std::uint64_t strip = first_strip + static_cast<std::uint64_t>(position);
    set(sites[site], strip, position - std::floor(position));
    count = strip + 1;
  }
  return count;
}

}  // namespace

Grid grid_of(Run& run) {
  const Sides widths = widths_of(rectangles_of(run));
  const Sides heights = heights_of(rectangles_of(run));
  Grid grid{.sites = sites_of(run),
            .widest = widths.longest,
            .cells_per_range = static_cast<std::size_t>((widths.ratio() + 1) * (heights.ratio() + 1))};
  grid.columns =
      cut_strips(grid.sites, &Point::x, widths, [](Site& site, std::uint64_t column, double offset) {
        site.column = column;
        site.offset = offset;
      });
  run.check();
  grid.rows = cut_strips(grid.sites, &Point::y, heights,
                         [](Site& site, std::uint64_t row, double) { site.row = row; });
  run.check();
  return grid;
}

}  // namespace maxexposure::paper

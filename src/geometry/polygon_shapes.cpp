#include "geometry/polygon_shapes.hpp"

#include <algorithm>
#include <string>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/parallel.hpp"

namespace maxexposure {
namespace {

Box<2> bounds_of(std::span<const PolygonPart> parts) {
  const Point first = parts.front().shell.front();
  Box<2> box{.low = {first.x, first.y}, .high = {first.x, first.y}};
  for (const PolygonPart& part : parts) {
    for (const Point corner : part.shell) {
      box.low = {std::min(box.low[0], corner.x), std::min(box.low[1], corner.y)};
      box.high = {std::max(box.high[0], corner.x), std::max(box.high[1], corner.y)};
    }
  }
  return box;
}

bool meet(const Box<2>& a, const Box<2>& b) {
  return a.low[0] <= b.high[0] && b.low[0] <= a.high[0] && a.low[1] <= b.high[1] && b.low[1] <= a.high[1];
}

/// A box costs GEOS as much as many points do, and the boundary nearly always crosses one of its own size.
bool is_worth_asking(const Box<2>& box, const Box<2>& bounds) {
  constexpr double kShare = 0.125;
  return box.high[0] - box.low[0] <= kShare * (bounds.high[0] - bounds.low[0]) &&
         box.high[1] - box.low[1] <= kShare * (bounds.high[1] - bounds.low[1]);
}

}  // namespace

PolygonShapes::PolygonShapes(std::span<const Point> points, std::span<const Polygon> polygons,
                             unsigned threads)
    : PlanarShapes(points), shifts_{0}, bounds_(polygons.size()), polygons_(polygons.size()) {
  parallel_for(polygons.size(), threads, [&](std::size_t range) { prepare(range, polygons[range].parts); });
}

PolygonShapes::PolygonShapes(std::span<const Point> points, std::span<const LonLatPolygon> polygons,
                             unsigned threads)
    : PlanarShapes(points), shifts_{0, -360, 360}, bounds_(polygons.size()), polygons_(polygons.size()) {
  parallel_for(polygons.size(), threads, [&](std::size_t range) { prepare(range, polygons[range].parts); });
}

void PolygonShapes::prepare(std::size_t range, std::span<const PolygonPart> parts) {
  bounds_[range] = bounds_of(parts);
  polygons_[range] = std::make_unique<GeosPolygon>(parts);
  const std::string invalidity = polygons_[range]->invalidity();
  if (!invalidity.empty()) throw InputError(fmt::format("range {}: {}", range, invalidity));
}

Overlap PolygonShapes::overlap(Index range, const Box<2>& box) const {
  Overlap most = Overlap::none;
  for (const double shift : shifts_) {
    // Rounding keeps the order, so the shifted box holds the shifted points.
    const Box<2> shifted{.low = {box.low[0] + shift, box.low[1]}, .high = {box.high[0] + shift, box.high[1]}};
    if (!meet(shifted, bounds_[range])) continue;
    most = std::max(most, is_worth_asking(shifted, bounds_[range]) ? polygons_[range]->overlap(shifted)
                                                                   : Overlap::partly);
  }
  return most;
}

bool PolygonShapes::holds(Index range, const Site<2>& site) const {
  return std::ranges::any_of(shifts_, [&](double shift) {
    const std::array at = {site.at[0] + shift, site.at[1]};
    return meet({.low = at, .high = at}, bounds_[range]) && polygons_[range]->holds({.x = at[0], .y = at[1]});
  });
}

}  // namespace maxexposure

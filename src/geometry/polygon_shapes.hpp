// Polygons, as the spatial join sees them. An index of edges decides whole cells where it can, and
// single points otherwise.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>
#include <vector>

#include "geometry/edge_index.hpp"
#include "geometry/shapes.hpp"
#include "platform/parallel.hpp"

namespace maxexposure {

class PolygonShapes : public PlanarShapes {
 public:
  /// The polygons are valid.
  template <class Shape>
  PolygonShapes(std::span<const Point> points, const std::vector<Shape>& polygons, unsigned threads)
      : PlanarShapes(points), polygons_(polygons.size()) {
    if (std::is_same_v<Shape, LonLatPolygon>) shifts_ = {0, -360, 360};
    parallel_for(polygons.size(), threads, [&](std::size_t range) {
      polygons_[range] = EdgeIndex(polygons[range].parts, points.size());
    });
  }

  [[nodiscard]] Overlap overlap(Index range, const Box<2>& box) const {
    const EdgeIndex& polygon = polygons_[range];
    Overlap overlap = Overlap::none;
    for (const double shift : shifts_) {
      // Rounding keeps the order, so the shifted box holds the shifted points.
      const Box<2> moved = box.moved(shift);
      if (!moved.meets(polygon.bounds())) continue;
      // A box that the boundary misses is all on the side of its corner.
      if (polygon.has_tree() || polygon.may_cross(moved)) {
        overlap = Overlap::partly;
      } else if (polygon.reaches({.x = moved.low[0], .y = moved.low[1]})) {
        return Overlap::wholly;
      }
    }
    return overlap;
  }

  [[nodiscard]] bool holds(Index range, const Site<2>& site) const {
    return std::ranges::any_of(shifts_, [&](double shift) {
      return polygons_[range].reaches({.x = site.at[0] + shift, .y = site.at[1]});
    });
  }

 private:
  std::vector<double> shifts_ = {0};  // What may be added to a point's x without moving it.
  std::vector<EdgeIndex> polygons_;
};

}  // namespace maxexposure

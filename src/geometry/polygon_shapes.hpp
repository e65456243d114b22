// Polygons, as the spatial join sees them. A bounding box decides what it can, and an index of edges the
// rest.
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
    parallel_for(polygons.size(), threads,
                 [&](std::size_t range) { polygons_[range] = EdgeIndex(polygons[range].parts); });
  }

  [[nodiscard]] Overlap overlap(Index range, const Box<2>& box) const {
    // Rounding keeps the order, so the shifted box holds the shifted points.
    const auto meets = [&](double shift) {
      return meet({.low = {box.low[0] + shift, box.low[1]}, .high = {box.high[0] + shift, box.high[1]}},
                  polygons_[range].bounds());
    };
    return std::ranges::any_of(shifts_, meets) ? Overlap::partly : Overlap::none;
  }

  [[nodiscard]] bool holds(Index range, const Site<2>& site) const {
    return std::ranges::any_of(shifts_, [&](double shift) {
      const std::array at = {site.at[0] + shift, site.at[1]};
      return meet({.low = at, .high = at}, polygons_[range].bounds()) &&
             polygons_[range].holds({.x = at[0], .y = at[1]});
    });
  }

 private:
  static bool meet(const Box<2>& a, const Box<2>& b) {
    return a.low[0] <= b.high[0] && b.low[0] <= a.high[0] && a.low[1] <= b.high[1] && b.low[1] <= a.high[1];
  }

  std::vector<double> shifts_ = {0};  // What may be added to a point's x without moving it.
  std::vector<EdgeIndex> polygons_;
};

}  // namespace maxexposure

// Polygons, as the spatial join sees them. A bounding box decides what it can, and GEOS the rest.
//
// GEOS counts the edges that a ray from the point crosses, among those that an index finds at its height. It
// takes the side of an edge in double-double arithmetic, with no tolerance.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "geometry/geos_polygon.hpp"
#include "geometry/shapes.hpp"

namespace maxexposure {

class PolygonShapes : public PlanarShapes {
 public:
  /// The polygons have no `ring_fault`. Throws InputError for the first that is not valid.
  PolygonShapes(std::span<const Point> points, std::span<const Polygon> polygons, unsigned threads);
  PolygonShapes(std::span<const Point> points, std::span<const LonLatPolygon> polygons, unsigned threads);

  [[nodiscard]] Overlap overlap(Index range, const Box<2>& box) const;
  [[nodiscard]] bool holds(Index range, const Site<2>& site) const;

 private:
  void prepare(std::size_t range, std::span<const PolygonPart> parts);

  std::vector<double> shifts_;  // What may be added to a point's x without moving it.
  std::vector<Box<2>> bounds_;
  std::vector<std::unique_ptr<GeosPolygon>> polygons_;
};

}  // namespace maxexposure

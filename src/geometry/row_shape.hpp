// The geometry of one row of a file, and how the pieces that a file stores make it.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/data_frame.hpp"

namespace maxexposure {

using Ring = std::vector<Point>;
using Parts = std::vector<PolygonPart>;
/// A geometry as it was stored, or why it is of no use.
using Shape = DataFrame::Geometry;

inline constexpr const char* kNoGeometry = "it has no geometry";

/// The simple geometries in a row, from any depth of collections.
struct Pieces {
  Parts parts;
  std::vector<Ring> lines;
  std::vector<Point> points;

  /// The first ring is the shell. Rings without corners are dropped.
  void add_polygon(std::vector<Ring> rings);

  /// The polygons if there are any, as KML often adds a pin to an area. Else the area within the lines, if
  /// all are closed, as routing services write contours so. Else the one point.
  Shape take_shape();
};

/// For rings that do not say which are holes: one within an odd number of others is.
Parts nested(std::vector<Ring> rings);

/// Positive if it runs against the clock.
double signed_area(std::span<const Point> ring);

inline bool is_closed(std::span<const Point> ring) {
  return ring.front().x == ring.back().x && ring.front().y == ring.back().y;
}

}  // namespace maxexposure

// The geometry of one row of a file, and how the pieces that a file stores make it.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "maxexposure/data_frame.hpp"

namespace maxexposure {

using Ring = std::vector<Point>;
using Parts = std::vector<PolygonPart>;
using Polylines = std::vector<Ring>;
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

  /// The polygons if there are any, as KML often adds a pin to an area. Else the lines, or the one point.
  Shape take_shape();
};

inline constexpr std::string_view kOpenLine =
    "it is a line that does not close, where a point or a polygon belongs";

/// Whether they stand for the area within them, as routing services write contours.
bool are_all_closed(const Polylines& lines);
/// The same shape where no line belongs: closed lines become their area, and open ones `kOpenLine`.
Shape without_lines(Shape shape);

inline Point with_axes_swapped(Point point) { return {.x = point.y, .y = point.x}; }
void swap_axes(Shape& shape);

struct LineMiddle {
  Point place;    // Halfway along the longest line.
  double length;  // Of them all. On Earth it is roughly in metres.
};
/// The lines have a corner, and all are finite.
LineMiddle middle_of_lines(const Polylines& lines, bool is_on_earth);

/// Joins lines end to end, in any order and direction, as the ways of a relation make its rings.
Polylines joined_lines(Polylines lines);

/// For rings that do not say which are holes: one within an odd number of others is.
Parts nested(std::vector<Ring> rings);

/// Positive if it runs against the clock.
double signed_area(std::span<const Point> ring);

/// `grid` has the corner's x, its steps for a column and for a row, and the same for y.
inline Point place_in_grid(const std::array<double, 6>& grid, Point cell) {
  return {.x = grid[0] + cell.x * grid[1] + cell.y * grid[2],
          .y = grid[3] + cell.x * grid[4] + cell.y * grid[5]};
}

inline bool is_closed(std::span<const Point> ring) {
  return ring.front().x == ring.back().x && ring.front().y == ring.back().y;
}

}  // namespace maxexposure

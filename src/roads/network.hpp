// Roads as they were read: lines over shared vertices.
//
// The corners of all roads stand in one row. A **segment** runs from a corner to the next of its road, and
// has the number of the first. A **position** is such a number plus a share of that segment, so one double
// says where on the network a spot is. A **cost** is seconds under a limit of time, and else metres.
#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

struct Road {
  Index first = 0;          // Its first corner.
  Index row = 0;            // In the table that it is from.
  double pace = 1;          // The cost of a metre.
  bool is_one_way = false;  // Then it is only travelled in the order of its corners.
  bool is_joinable = true;  // Whether a place may join it.
};

struct Segment {
  Point from;
  Point to;

  [[nodiscard]] Segment moved(double along_x) const {
    return {{.x = from.x + along_x, .y = from.y}, {.x = to.x + along_x, .y = to.y}};
  }
  [[nodiscard]] Point at(double share) const {
    return {.x = from.x + share * (to.x - from.x), .y = from.y + share * (to.y - from.y)};
  }
};

/// Past this size, squares of distances would overflow.
inline bool is_in_plane(Point place) { return std::abs(place.x) < 1e100 && std::abs(place.y) < 1e100; }

struct RoadNetwork {
  bool is_on_earth = false;    // Whether places are degrees on WGS84, with longitudes from -180 to 180.
  std::vector<Point> places;   // Of each vertex.
  std::vector<Index> corners;  // Their vertices. A road has two or more.
  std::vector<Road> roads;

  /// Adds a road through these vertices, unless it has no segment. Throws LimitError.
  void add(Road road, std::span<const Index> vertices);
  /// Turns each one-way road round, so that a search from a place finds the trips to it.
  void reverse_one_ways();

  [[nodiscard]] Index last_corner(std::size_t road) const {
    return static_cast<Index>(road + 1 < roads.size() ? roads[road + 1].first : corners.size()) - 1;
  }
  [[nodiscard]] std::size_t road_at(Index corner) const;
  [[nodiscard]] bool has_position(double position) const;

  /// On Earth it takes the short way, so its end may lie past 180 degrees.
  [[nodiscard]] Segment segment(Index corner) const {
    const Point& from = places[corners[corner]];
    const Point& to = places[corners[corner + 1]];
    if (std::abs(to.x - from.x) <= 180 || !is_on_earth) return {from, to};
    return {from, {.x = to.x - std::copysign(360, to.x - from.x), .y = to.y}};
  }
  [[nodiscard]] Point place_at(double position) const;
  /// Between two positions on one road.
  [[nodiscard]] std::vector<Point> line_between(double from, double to) const;

  /// Geodesic on Earth.
  [[nodiscard]] double metres(const Point& a, const Point& b) const;
  /// Along the road, between two positions on it.
  [[nodiscard]] double metres_between(double from, double to) const;
};

}  // namespace maxexposure

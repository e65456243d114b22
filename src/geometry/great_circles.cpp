#include "geometry/great_circles.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <utility>
#include <variant>

#include "geometry/rings.hpp"

namespace maxexposure {
namespace {

constexpr double kRadian = 180 / std::numbers::pi;

/// Its longitude is the one that is nearest to that of `from`.
Point halfway(Point from, Point to) {
  const double turn = (to.x - from.x) / kRadian;
  const double x = std::cos(from.y / kRadian) + std::cos(to.y / kRadian) * std::cos(turn);
  const double y = std::cos(to.y / kRadian) * std::sin(turn);
  const double z = std::sin(from.y / kRadian) + std::sin(to.y / kRadian);
  return {.x = from.x + std::atan2(y, x) * kRadian, .y = std::atan2(z, std::hypot(x, y)) * kRadian};
}

/// Appends the corners between the two, which are at most 180 degrees of longitude apart.
void add_between(Point from, Point to, int depth, std::vector<Point>& corners) {
  constexpr double kMostStray = 1e-6;  // Degrees.
  constexpr double kLongest = 1;       // An edge across the equator strays everywhere but halfway.
  constexpr int kDeepest = 30;         // An edge over a pole never becomes straight.
  const double across = to.x - from.x;
  const double up = to.y - from.y;
  if (across == 0 || std::max(std::abs(from.y), std::abs(to.y)) == 90 || depth == kDeepest) return;
  const Point middle = halfway(from, to);
  const double length = std::hypot(across, up);
  const double stray = std::abs(across * (middle.y - from.y) - up * (middle.x - from.x)) / length;
  if (stray <= kMostStray && length <= kLongest) return;
  add_between(from, middle, depth + 1, corners);
  corners.push_back(middle);
  add_between(middle, to, depth + 1, corners);
}

/// Its longitudes run past 180 where it crosses the antimeridian.
Ring curved_line(const Ring& line) {
  Ring corners;
  for (Point corner : line) {
    if (!corners.empty()) {
      corner.x -= 360 * std::round((corner.x - corners.back().x) / 360);
      add_between(corners.back(), corner, 0, corners);
    }
    corners.push_back(corner);
  }
  return corners;
}

std::vector<Point> curved(const std::vector<Point>& ring) {
  std::vector<Point> corners = {ring[0]};
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point from = ring[i - 1];
    const double turns = std::round((ring[i].x - from.x) / 360);
    add_between(from, {.x = ring[i].x - 360 * turns, .y = ring[i].y}, 0, corners);
    corners.push_back(ring[i]);
  }
  return without_jumps(std::move(corners));
}

/// By whole turns, so that its west end is the first that is not west of `limit`. Returns that end.
double move_east_of(double limit, std::vector<Point>& ring) {
  const double west = std::ranges::min(ring, {}, &Point::x).x;
  const double shift = 360 * std::floor((west - limit) / 360);
  for (Point& corner : ring) corner.x -= shift;
  return west - shift;
}

}  // namespace

void follow_great_circles(Shape& shape) {
  if (auto* const lines = std::get_if<Polylines>(&shape)) {
    for (Ring& line : *lines) {
      const PolygonPart as_ring{.shell = line};
      if (corner_fault(std::span(&as_ring, 1), true).empty()) line = curved_line(line);
    }
  }
  auto* const parts = std::get_if<Parts>(&shape);
  if (parts == nullptr) return;
  for (PolygonPart& part : *parts) {
    if (!ring_fault(std::span(&part, 1), true).empty()) continue;
    part.shell = curved(part.shell);
    // A ring round a pole spans a whole turn, and must end by 360.
    const auto [first, last] = std::ranges::minmax(part.shell, {}, &Point::x);
    const double west = move_east_of(last.x - first.x > 180 ? -360 : -180, part.shell);
    for (std::vector<Point>& hole : part.holes) {
      hole = curved(hole);
      move_east_of(west, hole);
    }
  }
}

}  // namespace maxexposure

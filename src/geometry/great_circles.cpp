#include "geometry/great_circles.hpp"

#include <cmath>
#include <numbers>
#include <numeric>
#include <string>
#include <variant>

namespace maxexposure {
namespace {

Point middle_of_arc(Point a, Point b) {
  constexpr double kRadians = std::numbers::pi / 180;
  // The sum of the two unit vectors, with the x axis under a.
  const double turn = (b.x - a.x) * kRadians;
  const double x = std::cos(a.y * kRadians) + std::cos(b.y * kRadians) * std::cos(turn);
  const double y = std::cos(b.y * kRadians) * std::sin(turn);
  const double z = std::sin(a.y * kRadians) + std::sin(b.y * kRadians);
  return {.x = a.x + std::atan2(y, x) / kRadians, .y = std::atan2(z, std::hypot(x, y)) / kRadians};
}

/// Adds the corners after a, up to b. An arc over the equator bends both ways, so a long one is always
/// halved.
void add_arc(Point a, Point b, int halvings_left, Ring& line) {
  constexpr double kMostOffDegrees = 1e-5;
  const Point middle = middle_of_arc(a, b);
  const double off = std::hypot(middle.x - std::midpoint(a.x, b.x), middle.y - std::midpoint(a.y, b.y));
  if (halvings_left > 0 && (off > kMostOffDegrees || std::abs(b.x - a.x) > 1)) {
    add_arc(a, middle, halvings_left - 1, line);
    add_arc(middle, b, halvings_left - 1, line);
  } else {
    line.push_back(b);
  }
}

/// It starts within half a turn of this longitude.
Ring along_arcs(const Ring& corners, double longitude) {
  constexpr int kMostHalvings = 12;
  Ring line;
  for (Point corner : corners) {
    corner.x -= 360 * std::nearbyint((corner.x - (line.empty() ? longitude : line.back().x)) / 360);
    add_arc(line.empty() ? corner : line.back(), corner, kMostHalvings, line);
  }
  return line;
}

}  // namespace

void follow_great_circles(Shape& shape) {
  if (auto* const lines = std::get_if<Polylines>(&shape)) {
    for (Ring& line : *lines) line = along_arcs(line, 0);
  }
  auto* const parts = std::get_if<Parts>(&shape);
  if (parts == nullptr) return;
  for (PolygonPart& part : *parts) {
    if (part.shell.empty()) continue;
    part.shell = along_arcs(part.shell, 0);
    if (std::abs(part.shell.back().x - part.shell.front().x) > 180) {
      shape = std::string("its spherical edges run around a pole; save it in a polar projection");
      return;
    }
    for (Ring& hole : part.holes) hole = along_arcs(hole, part.shell[0].x);
  }
}

}  // namespace maxexposure

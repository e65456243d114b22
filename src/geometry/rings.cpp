#include "geometry/rings.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

#include <fmt/core.h>

#include "geometry/row_shape.hpp"

namespace maxexposure {
namespace {

std::string_view fault_of(Point corner, bool is_on_earth) {
  constexpr double kLargest = 1e100;  // GEOS multiplies up to three coordinates, which must not overflow.
  if (!std::isfinite(corner.x) || !std::isfinite(corner.y)) return "is not finite";
  if (std::abs(corner.x) > kLargest || std::abs(corner.y) > kLargest) return "is beyond 1e100";
  if (!is_on_earth) return "";
  if (std::abs(corner.x) > 360 || std::abs(corner.y) > 360) return kNotInDegrees;
  return std::abs(corner.y) > 90 ? kLongitudeFirst : "";
}

std::string fault_of(std::span<const Point> ring) {
  if (ring.empty()) return "a ring has no corners";
  if (is_closed(ring) && ring.size() >= 4) return "";
  return fmt::format("the ring that starts at ({} {}) {}", ring[0].x, ring[0].y,
                     is_closed(ring) ? "has fewer than 3 corners" : "does not end there");
}

}  // namespace

std::string corner_fault(std::span<const PolygonPart> parts, bool is_on_earth) {
  std::string found;
  for_each_ring(parts, [&](std::span<const Point> ring) {
    for (std::size_t i = 0; i < ring.size() && found.empty(); ++i) {
      const std::string_view fault = fault_of(ring[i], is_on_earth);
      if (!fault.empty()) found = fmt::format("the corner ({} {}) {}", ring[i].x, ring[i].y, fault);
    }
  });
  return found;
}

std::string ring_fault(std::span<const PolygonPart> parts, bool is_on_earth) {
  if (parts.empty()) return "the polygon is empty";
  std::string fault = corner_fault(parts, is_on_earth);
  for_each_ring(parts, [&](std::span<const Point> ring) {
    if (fault.empty()) fault = fault_of(ring);
  });
  return fault;
}

std::vector<Point> without_jumps(std::vector<Point> ring) {
  double latitudes = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    ring[i].x += 360 * std::round((ring[i - 1].x - ring[i].x) / 360);
    latitudes += ring[i].y * std::abs(ring[i].x - ring[i - 1].x);
  }
  if (ring.empty() || std::abs(ring.back().x - ring.front().x) < 180) return ring;
  // The seam runs from the corner nearest the pole, so that it crosses no edge.
  const double pole = std::copysign(90.0, latitudes);
  const double turn = ring.back().x - ring.front().x;
  ring.pop_back();
  const auto nearest = std::ranges::max_element(ring, {}, [&](Point corner) { return corner.y * pole; });
  std::for_each(ring.begin(), nearest, [&](Point& corner) { corner.x += turn; });
  std::ranges::rotate(ring, nearest);
  const Point first = ring.front();
  ring.insert(ring.end(), {{first.x + turn, first.y}, {first.x + turn, pole}, {first.x, pole}, first});
  return ring;
}

void close_rings(std::vector<PolygonPart>& parts) {
  const auto close = [](std::vector<Point>& ring) {
    if (!ring.empty() && !is_closed(ring)) ring.push_back(ring.front());
  };
  for (PolygonPart& part : parts) {
    close(part.shell);
    std::ranges::for_each(part.holes, close);
    std::erase_if(part.holes, [](const std::vector<Point>& hole) { return hole.size() < 4; });
  }
  std::erase_if(parts, [](const PolygonPart& part) { return part.shell.size() < 4; });
}

}  // namespace maxexposure

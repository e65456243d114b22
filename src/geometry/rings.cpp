#include "geometry/rings.hpp"

#include <cmath>
#include <string_view>

#include <fmt/core.h>

namespace maxexposure {
namespace {

std::string_view corner_fault(Point corner, bool is_on_earth) {
  constexpr double kLargest = 1e100;  // GEOS multiplies up to three coordinates, which must not overflow.
  if (!std::isfinite(corner.x) || !std::isfinite(corner.y)) return "is not finite";
  if (std::abs(corner.x) > kLargest || std::abs(corner.y) > kLargest) return "is beyond 1e100";
  if (!is_on_earth) return "";
  if (std::abs(corner.x) > 360 || std::abs(corner.y) > 360)
    return "is not in degrees, as the points are; is the polygon in a map projection?";
  return std::abs(corner.y) > 90 ? "has a latitude beyond 90; the longitude comes first" : "";
}

std::string fault_of(std::span<const Point> ring, bool is_on_earth) {
  if (ring.empty()) return "a ring has no corners";
  for (const Point corner : ring) {
    const std::string_view fault = corner_fault(corner, is_on_earth);
    if (!fault.empty()) return fmt::format("the corner ({} {}) {}", corner.x, corner.y, fault);
  }
  const Point first = ring.front();
  if (first.x != ring.back().x || first.y != ring.back().y)
    return fmt::format("the ring that starts at ({} {}) does not end there", first.x, first.y);
  if (ring.size() < 4)
    return fmt::format("the ring that starts at ({} {}) has fewer than 3 corners", first.x, first.y);
  return "";
}

}  // namespace

std::string ring_fault(std::span<const PolygonPart> parts, bool is_on_earth) {
  if (parts.empty()) return "the polygon is empty";
  std::string fault;
  for_each_ring(parts, [&](std::span<const Point> ring) {
    if (fault.empty()) fault = fault_of(ring, is_on_earth);
  });
  return fault;
}

}  // namespace maxexposure

// The checks of a polygon that need no geometry: its numbers, and that its rings close.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// How a corner's fault ends, where the polygon is likely in a map projection.
inline constexpr std::string_view kNotInDegrees = "is not in degrees";
/// And where its axes are likely swapped.
inline constexpr std::string_view kLongitudeFirst = "has a latitude beyond 90; the longitude comes first";

template <class Shape>
concept HasParts = requires(Shape shape) { shape.parts; };

/// Calls visit(ring) for each shell and hole.
template <class Visit>
void for_each_ring(std::span<const PolygonPart> parts, const Visit& visit) {
  for (const PolygonPart& part : parts) {
    visit(part.shell);
    for (const auto& hole : part.holes) visit(hole);
  }
}

/// The first thing that is wrong, or nothing. Only rings that pass may go to GEOS.
std::string ring_fault(std::span<const PolygonPart> parts, bool is_on_earth);

/// What is wrong with the numbers of the first bad corner, or nothing.
std::string corner_fault(std::span<const PolygonPart> parts, bool is_on_earth);

/// A closed ring of longitudes and latitudes, which then run past 180 where they jumped at the antimeridian.
/// One that winds round a pole is closed along that pole.
std::vector<Point> without_jumps(std::vector<Point> ring);

/// Closes open rings, and drops those of fewer than 3 corners; a shell takes its holes with it.
void close_rings(std::vector<PolygonPart>& parts);

}  // namespace maxexposure

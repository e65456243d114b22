// The checks of a polygon that need no geometry: its numbers, and that its rings close.
#pragma once

#include <span>
#include <string>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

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

}  // namespace maxexposure

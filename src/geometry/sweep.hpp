// Shows in O(n log n) that a polygon is valid, by the sweep of Shamos and Hoey.
//
// GEOS tests every two edges whose boxes meet, and in a spiky polygon most do.
#pragma once

#include <span>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Whether it is valid, and its rings touch only at corners of both. It is exact. The parts have no
/// `ring_fault`.
bool is_plainly_valid(std::span<const PolygonPart> parts);

}  // namespace maxexposure

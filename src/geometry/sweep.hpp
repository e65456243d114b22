// Shows in O(n log n) that a polygon is valid, by the sweep of Shamos and Hoey.
//
// GEOS tests every two edges whose boxes meet, and in a spiky polygon most do.
#pragma once

#include <span>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Whether no ring meets itself or another, each hole lies right within its shell, and no shell lies in the
/// area of another part. Rings that touch may still be valid. The parts have no `ring_fault`. It is exact.
bool is_plainly_valid(std::span<const PolygonPart> parts);

}  // namespace maxexposure

// What GEOS does for polygons. No other file sees its API.
//
// The parts have no `ring_fault`. Any thread may call these. A failure inside GEOS is thrown as an Error.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Why it is not valid and where, or nothing.
std::string invalidity(std::span<const PolygonPart> parts);

/// Each ring stands for all that it winds around. A part is its shell less its holes, and the result is the
/// union of the parts. A hole that takes nothing away is a shell, and so is one around the shell. The result
/// is empty if they have no area.
std::vector<PolygonPart> made_valid(std::span<const PolygonPart> parts);

/// The same places, with all longitudes from -180 to 180.
std::vector<PolygonPart> cut_at_antimeridian(std::span<const PolygonPart> parts);

/// For a valid polygon.
Point point_inside(std::span<const PolygonPart> parts);

}  // namespace maxexposure

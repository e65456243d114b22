// Polygons in well-known text: POLYGON and MULTIPOLYGON, in any letter case. Heights and measures are
// dropped, and so is the "SRID=4326;" that PostGIS puts first.
//
// The text does not go to the reader of GEOS, which cannot say where a fault is.
#pragma once

#include <string_view>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Whether the text starts as a polygon does.
bool starts_as_polygon(std::string_view text);

/// The rings as they are typed, unchecked. Throws an InputError that holds just the cause.
std::vector<PolygonPart> parse_polygon(std::string_view text);

}  // namespace maxexposure

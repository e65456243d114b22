// Ranges as they are drawn. Disks become polygons, so an outline decides nothing.
#pragma once

#include <cstddef>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Empty for a range without area. A disk on Earth stays in one piece across the antimeridian, where its
/// longitudes run past 180.
std::vector<PolygonPart> outline_of(const Ranges& ranges, std::size_t range);

/// The same as shells and holes in one list.
std::vector<std::vector<Point>> rings_of(const Ranges& ranges, std::size_t range);

/// The centre, or a point inside a polygon.
Point middle_of(const Ranges& ranges, std::size_t range);

}  // namespace maxexposure

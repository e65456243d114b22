// Lengths and areas on WGS84. Places are in degrees, with longitudes within 360 of zero.
#pragma once

#include <span>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Along the geodesic, to a relative 1e-9.
double geodesic_metres(const Point& a, const Point& b);

/// What a degree of longitude and one of latitude measure there.
Point metres_per_degree(double latitude);

/// Within a closed ring of short edges, in either direction. It may cross the antimeridian.
double square_metres_in(std::span<const Point> ring);

}  // namespace maxexposure

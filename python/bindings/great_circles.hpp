// Polygons whose edges are the shortest ways on the globe, as those of Parquet's GEOGRAPHY are.
#pragma once

#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure::python {

/// Adds corners until edges that are straight in longitude and latitude stay within about 10 cm of the great
/// circles. A part that is not in degrees is left for the library to refuse.
void follow_great_circles(std::vector<PolygonPart>& parts);

}  // namespace maxexposure::python

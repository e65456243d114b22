// Shapes whose edges are arcs of great circles, as shapes whose edges are straight in degrees.
#pragma once

#include "geometry/row_shape.hpp"

namespace maxexposure {

/// Adds corners until the edges keep within about 10 cm of their arcs. Longitudes run on past 180 where an
/// arc crosses the antimeridian. A part that is not in degrees is left for its reader to refuse.
void follow_great_circles(Shape& shape);

}  // namespace maxexposure

// A cylindrical map, such as Web Mercator, goes on past 180 degrees: a place there has two values of x.
#pragma once

#include <vector>

#include "maxexposure/geometry.hpp"
#include "table/crs.hpp"

namespace maxexposure {

/// Adds a copy of each polygon or rectangle that may hold a point one turn of the Earth away. Returns the
/// range that each copy is of.
std::vector<Index> add_wrapped_copies(Layout& layout, const Crs& crs);

}  // namespace maxexposure

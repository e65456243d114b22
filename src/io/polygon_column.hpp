// Reads a column of polygons in well-known text, across threads.
#pragma once

#include "io/places.hpp"
#include "io/reader.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Whether any cell starts as a polygon does.
bool has_polygons(const Table& table, Column column);

/// Throws InputError for the first cell that gives no valid polygon.
Ranges read_polygons(const Table& table, Column column, Frame frame, const Reader& reader);

}  // namespace maxexposure

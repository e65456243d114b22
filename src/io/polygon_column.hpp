// Reads a column of polygons in well-known text, across threads.
#pragma once

#include <optional>

#include "io/places.hpp"
#include "io/reader.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// The column with a geometry's name in which some cell starts as a polygon does. Two are an InputError.
std::optional<Column> find_polygon_column(const Table& table);

/// Throws InputError for the first cell that gives no valid polygon.
Ranges read_polygons(const Table& table, Column column, Frame frame, const Reader& reader);

}  // namespace maxexposure

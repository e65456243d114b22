// A column that has a whole place in each cell, in another form than WKT.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "load/source/geometry_column.hpp"

namespace maxexposure {

/// What the first cells of the column are, if most of them are places.
std::optional<WrittenPlace> written_form(const Table& table, Column column);

/// That of the smallest squares, among the columns that hold the ids of an INSPIRE grid.
std::optional<Column> column_of_squares(const Table& table);

/// Throws InputError if the column holds cells of H3.
void refuse_h3(const Table& table, Column column, const Source& source);

/// For a table in which no place was found: throws InputError if the values of a column tell why.
void fail_for_unnamed_places(const Table& table, const Source& source);

/// Gives each row its place, and rejects those without one. Where nothing says which of two degrees is the
/// latitude, a note says which is taken.
void read_written_places(const GeometryColumn& column, const Source& source, Frame frame,
                         const Reader& reader, std::span<Point> places);

}  // namespace maxexposure

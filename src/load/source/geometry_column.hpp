// The geometry of a table's rows: a layer's own, or a column of text.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "load/source/reader.hpp"
#include "text/wkt.hpp"
#include "text/written_place.hpp"

namespace maxexposure {

enum class Frame : std::uint8_t { plane, earth };

struct GeometryColumn {
  Table* table = nullptr;
  std::optional<Column> wkt;
  ShapeKind kind = ShapeKind::other;  // Polygon if there is any, else point if there is any.
  bool has_points = false;
  std::string srid;
  std::optional<WrittenPlace::Form> form = {};  // Where the text is not WKT, but a place in another form.
  bool is_swapped = false;
  bool takes_lines = false;  // Whether an open line stands for a place.

  [[nodiscard]] std::string name() const;
};

/// The chosen one; else the table's own; else, of the columns with a geometry's name, the one of the highest
/// kind. Two with polygons are an InputError.
std::optional<GeometryColumn> find_geometry(Table& table, const Source& source);

/// That of this column, which may hold anything.
GeometryColumn geometry_in(Table& table, Column column, const Source& source);

/// As it is stored, unchecked; but with its axes swapped, if they are to be.
Shape shape_at(const GeometryColumn& column, const Row& row);
/// In one of its first rows.
bool has_open_line(const GeometryColumn& column);
/// What is wrong with the numbers of a place, or nothing.
std::string point_fault(Point point, Frame frame, const Table& table);

/// The usual case, without a look at the rows: whether the table's own geometry is a valid point in each.
bool read_plain_points(const GeometryColumn& column, Frame frame, std::span<Point> places);

/// Gives `take` each row's point, valid polygon, or lines if it takes those, across threads. Invalid polygons
/// are repaired, with a note that names them by the column `id`. Rejects the other rows.
void read_shapes(const GeometryColumn& column, Frame frame, const std::string& id, const Reader& reader,
                 const std::function<void(std::size_t, Shape)>& take);

}  // namespace maxexposure

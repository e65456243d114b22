// Which columns or geometry say where a row is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "load/source/systems.hpp"

namespace maxexposure {

struct Places {
  Table* table = nullptr;
  const Source* source = nullptr;
  Column x = 0;
  std::optional<Column> y = {};                 // None on a line.
  std::optional<Frame> frame = {};              // As far as the names tell.
  std::optional<GeometryColumn> geometry = {};  // In place of the three above.
  std::vector<Column> x_parts =
      {};  // The minutes, seconds and hemisphere, where they have their own columns.
  std::vector<Column> y_parts = {};

  [[nodiscard]] bool is_on_line() const { return !geometry && !y; }
  [[nodiscard]] bool has_parts() const { return !x_parts.empty() || !y_parts.empty(); }
  /// Such as "lon", or "deg+min".
  [[nodiscard]] std::string axis_name(Column column, const std::vector<Column>& parts) const;
  /// Such as "lon, lat".
  [[nodiscard]] std::string names() const;
  [[nodiscard]] Claim claim(const Reader& reader) const;
};

/// What the options choose; else a layer's geometry; else the columns with the usual names; else a column of
/// WKT. Polygons give places to points. They do to others only if they are the outlines of buildings: among
/// points, from OpenStreetMap or chosen by an option, and with a radius or a size among the options; or for a
/// source of mere places. Open lines give places to facilities, with a radius or a size.
std::optional<Places> find_places(Table& table, const Source& source);
/// The same, where the table must have them. Then the ids of an INSPIRE grid will do too.
Places places_of(Table& table, const Source& source);

}  // namespace maxexposure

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

  [[nodiscard]] bool is_on_line() const { return !geometry && !y; }
  /// Such as "lon, lat".
  [[nodiscard]] std::string names() const;
  [[nodiscard]] Claim claim(const Reader& reader) const;
};

/// What the options choose; else a layer's geometry; else the columns with the usual names; else a column of
/// WKT. Polygons give places to points. They do to others only if they are the outlines of buildings: among
/// points, or from OpenStreetMap, and with a radius or a size among the options; or for a source of mere
/// places.
std::optional<Places> find_places(Table& table, const Source& source);
/// The same, where the table must have them.
Places places_of(Table& table, const Source& source);

}  // namespace maxexposure

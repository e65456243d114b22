// The shapes that a table of ranges or of areas holds. An option wins over a column.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "load/source/places.hpp"
#include "load/source/reader.hpp"
#include "maxexposure/geometry.hpp"
#include "text/units.hpp"

namespace maxexposure {

/// One for each row. Those of bad rows may be anything.
struct RowShapes {
  Ranges ranges;
  std::string description;          // The columns and the unit.
  std::optional<Crs> crs = {};      // That of the shapes, to which the points must be brought.
  std::vector<Point> centres = {};  // As they were read, where the shapes do not have them so.
};

template <class Make>
Ranges ranges_by_row(const Table& table, const Make& make) {
  std::vector<decltype(make(0))> shapes;
  shapes.reserve(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row) shapes.push_back(make(row));
  return shapes;
}

class ShapeColumns {
 public:
  /// Finds the columns. The arguments must outlive it.
  ShapeColumns(Table& table, const Source& source, const Reader& reader);

  [[nodiscard]] Table& table() const { return table_; }
  [[nodiscard]] const Source& source() const { return source_; }

  [[nodiscard]] bool is_on_line() const { return places_ ? places_->is_on_line() : bounds_.size() == 2; }
  [[nodiscard]] Claim claim() const;

  /// `claim` is the settled one.
  [[nodiscard]] RowShapes read(const Claim& claim) const;

 private:
  bool find_whole_shapes();
  bool find_polygons();
  void find_bounds();
  [[nodiscard]] std::string sizing_flags() const;
  [[nodiscard]] RowShapes read_polygons(const GeometryColumn& column, const Claim& claim) const;
  [[nodiscard]] RowShapes read_bounded() const;
  [[nodiscard]] RowShapes read_sized(const Places& places, const Claim& claim) const;

  Table& table_;
  const Source& source_;
  const Reader& reader_;
  std::optional<Places> places_;
  std::optional<Column> radius_;
  std::optional<GeometryColumn> polygons_;
  std::vector<NumberColumn> bounds_;  // xmin, xmax, and perhaps ymin, ymax.
};

}  // namespace maxexposure

// The shapes that a table of ranges holds. An option wins over a column.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "load/places.hpp"
#include "load/reader.hpp"
#include "maxexposure/geometry.hpp"
#include "text/units.hpp"

namespace maxexposure {

class RangeTable {
 public:
  /// Finds the columns. Both arguments must outlive it.
  RangeTable(const Table& table, const Reader& reader);

  [[nodiscard]] bool is_on_line() const { return places_ ? places_->is_on_line() : bounds_.size() == 2; }
  [[nodiscard]] Claim claim() const;

  struct Shapes {
    Ranges ranges;
    std::string source;           // The columns and the unit, for a description.
    std::optional<Crs> crs = {};  // That of the shapes, to which the points must be brought.
  };
  /// `claim` is the settled one.
  [[nodiscard]] Shapes read(const Claim& claim) const;

 private:
  bool find_polygons();
  void find_bounds();
  [[nodiscard]] Shapes read_polygons(const GeometryColumn& column, const Claim& claim) const;
  [[nodiscard]] Shapes read_bounded() const;
  [[nodiscard]] Shapes read_sized(const Places& places, const Claim& claim) const;
  [[nodiscard]] Shapes read_disks(const Places& places, const Claim& claim) const;
  [[nodiscard]] std::optional<Unit> radius_unit(const Places& places, const std::optional<Crs>& crs) const;

  const Table& table_;
  const Reader& reader_;
  std::optional<Places> places_;
  std::optional<Column> radius_;
  std::optional<GeometryColumn> polygons_;
  std::vector<NumberColumn> bounds_;  // xmin, xmax, and perhaps ymin, ymax.
};

}  // namespace maxexposure

// The shapes that a table of ranges holds. An option wins over a column.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/places.hpp"
#include "io/reader.hpp"
#include "io/units.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

class RangeTable {
 public:
  /// Finds the columns. Both arguments must outlive it.
  RangeTable(const Table& table, const Reader& reader);

  /// The centres, unless the shapes are given by their bounds or their corners.
  [[nodiscard]] const std::optional<Places>& places() const { return places_; }
  [[nodiscard]] bool is_on_line() const { return places_ ? !places_->y : bounds_.size() == 2; }

  struct Shapes {
    Ranges ranges;
    std::string source;  // The columns and the unit, for a description.
  };
  [[nodiscard]] Shapes read(Frame frame) const;

 private:
  bool find_polygons();
  void find_bounds();
  [[nodiscard]] Shapes read_bounded() const;
  [[nodiscard]] Shapes read_sized(const Places& places, Frame frame) const;
  [[nodiscard]] Shapes read_disks(const Places& places, Frame frame) const;
  [[nodiscard]] std::optional<Unit> radius_unit(const Places& places, Frame frame) const;

  const Table& table_;
  const Reader& reader_;
  std::optional<Places> places_;
  std::optional<Column> radius_;
  std::optional<Column> polygons_;
  std::vector<NumberColumn> bounds_;  // xmin, xmax, and perhaps ymin, ymax.
};

}  // namespace maxexposure

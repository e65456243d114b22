// What the rows of a table of ranges show of the facilities that they belong to.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "table/table.hpp"

namespace maxexposure {

/// Roughly where a range is. On Earth, a disk's is in metres.
struct Footprint {
  Rectangle box;
  double area;                        // With any holes filled, so that a ring holds what lies within it.
  std::span<const Point> shell = {};  // The largest, of a polygon.
  bool is_ring = false;               // Whether one hole takes a good part of it.

  /// The share of its box that the other's has.
  [[nodiscard]] double share_in(const Footprint& other) const;
  /// A contour may stray a little from the next.
  [[nodiscard]] bool lies_within(const Footprint& other) const {
    return area < other.area && share_in(other) >= 0.9;
  }
  /// The same, by the shells as well as the boxes.
  [[nodiscard]] bool has_corners_in(const Footprint& other) const;
  /// Whether the gap between the two is at most this share of the larger one's size.
  [[nodiscard]] bool is_near(const Footprint& other, double share) const;
  [[nodiscard]] bool has_same_centre(const Footprint& other) const;
};

struct RowValues {
  Column column;
  std::vector<std::string> texts;
  std::vector<double> numbers = {};  // Empty unless all are numbers.
  std::size_t distinct = 0;
};

class FacilityRows {
 public:
  FacilityRows(const Table& rows, const Ranges& ranges);

  const Table& table;
  bool are_disks = false;  // Or sectors.
  std::vector<Footprint> footprints;
  std::vector<RowValues> columns;  // Those that may tell, the likeliest keys first.
  /// The columns in which each row has a name of its own, with any contour's limit taken off each: "Alder"
  /// for "Alder : 0 - 5" and for "Alder 10 min".
  std::vector<RowValues> stems;

  [[nodiscard]] const std::string& name(const RowValues& values) const {
    return table.fields[values.column].name;
  }
  /// Whether they have names that differ in more than such a limit, as two facilities on one site do.
  [[nodiscard]] bool are_named_apart(std::span<const std::size_t> rows) const;

 private:
  void find_stems();
};

/// The sets of two rows or more that have the same text, by their first rows.
std::vector<std::vector<std::size_t>> repeats_in(const RowValues& values);

}  // namespace maxexposure

// Reads where the rows of a table are, and moves them between coordinate systems.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "load/source/places.hpp"

namespace maxexposure {

enum class Drawn : std::uint8_t { point, polygon, line, square };

struct Placed {
  std::vector<Point> places;
  std::vector<double> values;   // Of the other column.
  std::vector<Drawn> drawn;     // For each row, unless all are points.
  std::vector<Parts> polygons;  // The same, for points whose rows are kept.

  void keep(const Kept& kept);
  /// Such as ", with 3 polygons each counted at one point inside it", for a description.
  [[nodiscard]] std::string polygon_text() const;
};

/// A polygon is at a point inside it, and a facility's line at its middle. `other` is read in the same pass.
Placed read_places(const Places& places, Frame frame, std::optional<NumberColumn> other,
                   const Reader& reader);

inline constexpr const char* kEitherSystem = "--point-crs or --range-crs";

/// Notes a shift between the datums that is only a guess. `flags` are those that name the two systems.
void check_datum(const std::string& file, std::span<const Point> places, const Crs& from, const Crs& to,
                 std::string_view flags, Notes& notes);

/// Moves a place for each row, with that check. Rejects the rows that are nowhere on Earth.
void move_rows(const Places& columns, std::span<Point> places, const Crs& from, const Crs& to,
               const Reader& reader);

}  // namespace maxexposure

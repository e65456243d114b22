// Reads where the rows of a table are, and moves them between coordinate systems.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "load/places.hpp"

namespace maxexposure {

struct Placed {
  std::vector<Point> places;
  std::vector<double> values;  // Of the other column.
  std::size_t polygon_count = 0;
  std::vector<Parts> polygons;  // For each row, if there are any and the options keep rows.
};

/// A polygon is at a point inside it. `other` is read in the same pass.
Placed read_places(const Places& places, Side side, Frame frame, std::optional<NumberColumn> other,
                   const Reader& reader);

/// Returns the places that are nowhere on Earth. One that is, but outside what `to` can map, goes far from
/// all shapes.
std::vector<std::size_t> move_places(std::span<Point> places, const Crs& from, const Crs& to,
                                     unsigned threads);
/// The same for a place in each row. Rejects those rows.
void move_rows(const Table& table, std::span<Point> places, const Crs& from, const Crs& to, unsigned threads);

}  // namespace maxexposure

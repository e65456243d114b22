// A place in one cell: (47.6, -122.3), 47°36'N 122°19'W, {"lon": -122.3, "lat": 47.6}, a point of GeoJSON, a
// geo: address, or the id of a square of an INSPIRE grid.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

struct WrittenPlace {
  enum class Form : std::uint8_t {
    pair,     ///< Two numbers in the text's order, which on Earth mostly has the latitude first.
    array,    ///< The same in a program's brackets, which mostly have the longitude first.
    degrees,  ///< The text says which is the longitude.
    axes,     ///< The text says which is x.
    square,   ///< The centre of a square of a grid.
  };

  Point place;
  Form form;
  double side = 0;        // Of a square.
  std::string srid = {};  // Where the text names its system.

  [[nodiscard]] bool is_ordered() const { return form != Form::pair && form != Form::array; }
};

std::optional<WrittenPlace> parse_place(std::string_view text);

/// Whether it is the index of a cell of H3, in hexadecimal or as a decimal number.
bool is_h3_cell(std::string_view text);

}  // namespace maxexposure

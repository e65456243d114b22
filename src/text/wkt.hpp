// Well-known text: POINT, POLYGON, MULTIPOLYGON and lines, in any letter case, perhaps after the
// "SRID=4326;" that PostGIS puts first. Heights and measures are dropped. Binary in hexadecimal, which
// PostGIS writes to CSV files, is read too.
//
// The text does not go to the reader of GEOS, which cannot say where a fault is.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "geometry/row_shape.hpp"

namespace maxexposure {

enum class ShapeKind : std::uint8_t { other, point, polygon };

struct WktStart {
  ShapeKind kind;
  std::string srid;  // Empty if there is none.
};

WktStart start_of_wkt(std::string_view text);

/// The corners as they are typed, unchecked.
Shape parse_wkt(std::string_view text);
/// The same for well-known binary.
Shape parse_wkb(std::string_view wkb);

}  // namespace maxexposure

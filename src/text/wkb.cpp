// Well-known binary, in the ISO form and in that of PostGIS. Heights and measures are dropped.
//
// The bytes do not go to the reader of GEOS, which has no limit on nesting, and refuses open rings.
#include <cmath>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include "geometry/row_shape.hpp"
#include "maxexposure/data_frame.hpp"
#include "support/limits.hpp"
#include "text/bytes.hpp"
#include "text/wkt.hpp"

namespace maxexposure {
namespace {

enum class WkbType : std::uint16_t { point = 1, line = 2, polygon = 3, first_multi = 4, collection = 7 };

void read_wkb(ByteReader& bytes, int depth, Pieces& pieces) {
  if (depth > kMostNesting) throw InputError(fmt::format("it is nested more than {} deep", kMostNesting));
  const std::endian order = bytes.next<std::uint8_t>() == 0 ? std::endian::big : std::endian::little;
  const auto next_count = [&] { return bytes.next<std::uint32_t>(order); };
  const std::uint32_t code = next_count();
  if ((code & 0x20000000U) != 0) next_count();  // The SRID.
  const std::uint32_t iso = code & 0x0FFFFFFFU;
  const auto type = static_cast<WkbType>(iso % 1000);
  const std::size_t extras = std::popcount(code >> 30U) + std::popcount(iso / 1000);
  const auto next_corner = [&] {
    const Point corner{.x = bytes.next<double>(order), .y = bytes.next<double>(order)};
    bytes.take(extras * sizeof(double));
    return corner;
  };
  const auto next_line = [&] {
    Ring line;
    for (std::uint32_t left = next_count(); left > 0; --left) line.push_back(next_corner());
    return line;
  };

  if (iso >= 4000 || type < WkbType::point || type > WkbType::collection)
    throw InputError(fmt::format("its type, {}, is not one of straight edges", iso));
  if (type == WkbType::point) {
    const Point point = next_corner();
    if (!std::isnan(point.x) || !std::isnan(point.y)) pieces.points.push_back(point);  // Else it is empty.
  } else if (type == WkbType::line) {
    pieces.lines.push_back(next_line());
  } else if (type == WkbType::polygon) {
    std::vector<Ring> rings;
    for (std::uint32_t left = next_count(); left > 0; --left) rings.push_back(next_line());
    pieces.add_polygon(std::move(rings));
  } else {
    for (std::uint32_t left = next_count(); left > 0; --left) read_wkb(bytes, depth + 1, pieces);
  }
}

}  // namespace

Shape parse_wkb(std::string_view wkb) {
  Pieces pieces;
  ByteReader bytes(wkb);
  try {
    if (!wkb.empty()) read_wkb(bytes, 0, pieces);
  } catch (const InputError& error) {
    return fmt::format("its WKB cannot be read: {}", error.what());
  }
  return bytes.left() == 0 ? pieces.take_shape() : "its WKB has bytes after the geometry";
}

DataFrame::Geometry geometry_from_wkb(std::string_view wkb) { return without_lines(parse_wkb(wkb)); }

}  // namespace maxexposure

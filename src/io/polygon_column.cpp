#include "io/polygon_column.hpp"

#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#include "geometry/geos_polygon.hpp"
#include "geometry/rings.hpp"
#include "io/columns.hpp"
#include "io/wkt.hpp"
#include "maxexposure/errors.hpp"
#include "support/parallel.hpp"

namespace maxexposure {
namespace {

/// An edge from 179 to -179 goes nearly round the Earth, which is seldom meant. One from -180 to 180 is.
std::string detour_of(std::span<const PolygonPart> parts) {
  std::string found;
  for_each_ring(parts, [&](std::span<const Point> ring) {
    for (std::size_t i = 1; i < ring.size() && found.empty(); ++i) {
      const double span = std::abs(ring[i].x - ring[i - 1].x);
      if (span <= 180 || span == 360) continue;
      found = fmt::format(
          "the edge from longitude {} to {} goes the long way round; to cross the antimeridian, split the "
          "polygon there or let its longitudes run past 180",
          ring[i - 1].x, ring[i].x);
    }
  });
  return found;
}

bool has_polygons(const Table& table, Column column) {
  Record record;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    table.read(row, record);
    if (starts_as_polygon(record.cells[column].raw)) return true;
  }
  return false;
}

std::vector<PolygonPart> valid_polygon(std::string_view text, Frame frame) {
  std::vector<PolygonPart> parts = parse_polygon(text);
  if (const std::string fault = ring_fault(parts, frame == Frame::earth); !fault.empty())
    throw InputError(fault);
  const std::string invalidity = GeosPolygon(parts).invalidity();
  if (invalidity.empty()) return parts;
  const std::string detour = frame == Frame::earth ? detour_of(parts) : "";
  throw InputError(fmt::format("{}; {}", invalidity,
                               detour.empty() ? "repair it in a GIS, as with ST_MakeValid" : detour));
}

template <class Shape>
std::vector<Shape> read_column(const Table& table, Column column, Frame frame, unsigned threads) {
  std::vector<Shape> shapes(table.row_count());
  parallel_for(shapes.size(), threads, [&](std::size_t row) {
    Record record;
    table.read(row, record);
    try {
      shapes[row].parts = valid_polygon(record.cells[column].raw, frame);
    } catch (const Error& error) {
      table.fail(row, column, error.what());
    }
  });
  return shapes;
}

void note_detours(const Table& table, std::span<const LonLatPolygon> polygons, Notes& notes) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < polygons.size(); ++row) {
    const std::string detour = detour_of(polygons[row].parts);
    if (!detour.empty() && ++count == 1)
      notes.push_back(fmt::format("{}: row {}: {}", table.name(), table.row_number(row), detour));
  }
  if (count > 1) notes.back() += fmt::format(" ({} have such an edge)", counted(count, "polygon"));
}

}  // namespace

std::optional<Column> find_polygon_column(const Table& table) {
  std::optional<Column> found;
  for (Column column = 0; column < table.columns().size(); ++column) {
    if (!fits(key_of(table.columns()[column]), Role::polygon) || !has_polygons(table, column)) continue;
    if (found) {
      table.fail(fmt::format("columns {} and {} both hold polygons; rename one",
                             in_quotes(table.columns()[*found]), in_quotes(table.columns()[column])));
    }
    found = column;
  }
  return found;
}

Ranges read_polygons(const Table& table, Column column, Frame frame, const Reader& reader) {
  const unsigned threads = reader.options().threads;
  if (frame == Frame::plane) return read_column<Polygon>(table, column, frame, threads);
  std::vector<LonLatPolygon> polygons = read_column<LonLatPolygon>(table, column, frame, threads);
  note_detours(table, polygons, reader.notes());
  return polygons;
}

}  // namespace maxexposure

#include "load/source/stale_places.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include <fmt/core.h>

#include "gis/crs.hpp"
#include "gis/reprojection.hpp"
#include "load/source/ids.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

/// None for a point, or for a geometry that cannot be read.
std::vector<Point> outer_corners(const Shape& shape) {
  std::vector<Point> corners;
  if (const auto* const parts = std::get_if<Parts>(&shape)) {
    for (const PolygonPart& part : *parts)
      corners.insert(corners.end(), part.shell.begin(), part.shell.end());
  } else if (const auto* const lines = std::get_if<Polylines>(&shape)) {
    for (const Ring& line : *lines) corners.insert(corners.end(), line.begin(), line.end());
  }
  return corners;
}

/// Whether all corners lie on one side of the place, beyond rounding. So a site in a courtyard, or in the
/// hole of a ring of travel time, is not away from it.
bool lies_away(Point place, std::span<const Point> corners, const std::optional<Crs>& crs) {
  constexpr int kDirections = 16;
  constexpr double kDegrees = 0.001;  // About 100 m.
  constexpr double kMapUnits = 100;
  const bool is_on_earth = frame_of(crs) == Frame::earth;
  const auto is_in_degrees = [](Point point) { return std::abs(point.x) <= 360 && std::abs(point.y) <= 90; };
  // A shape in some other system cannot be compared.
  if (corners.empty() || (is_on_earth && !(is_in_degrees(place) && is_in_degrees(corners[0])))) return false;
  double margin = 1e-9 * (1 + std::abs(place.x) + std::abs(place.y));
  if (crs) margin = is_on_earth ? kDegrees : kMapUnits;
  for (int direction = 0; direction < kDirections; ++direction) {
    const double angle = 2 * std::numbers::pi * direction / kDirections;
    const Point ahead{.x = std::cos(angle), .y = std::sin(angle)};
    const auto is_ahead = [&](Point corner) {
      const double across = is_on_earth ? std::remainder(corner.x - place.x, 360) : corner.x - place.x;
      return across * ahead.x + (corner.y - place.y) * ahead.y > margin;
    };
    if (std::ranges::all_of(corners, is_ahead)) return true;
  }
  return false;
}

/// The polygons or lines of a table, and the places of its columns in their system.
struct DrawnRows {
  GeometryColumn geometry;
  std::optional<Crs> crs;
  std::vector<Point> places;
};

std::optional<DrawnRows> drawing_beside(const Places& columns, std::span<const Point> places,
                                        const std::optional<Crs>& crs, const Reader& reader) {
  try {
    std::optional<GeometryColumn> geometry = find_geometry(*columns.table, *columns.source);
    if (!geometry || geometry->kind == ShapeKind::point) return std::nullopt;
    geometry->is_swapped = false;  // That was for the columns.
    const std::optional<Crs> own = claim_of(*geometry, *columns.source, reader).crs;
    DrawnRows drawing{
        .geometry = *geometry, .crs = own ? own : crs, .places = {places.begin(), places.end()}};
    if (crs && own) move_places(drawing.places, *crs, *own, reader.threads());
    return drawing;
  } catch (const Error&) {
    // There are several columns of polygons, or their system is out of reach. The run needs neither.
    return std::nullopt;
  }
}

}  // namespace

void note_stale_places(const Places& columns, std::span<const Point> places, const std::optional<Crs>& crs,
                       const Reader& reader) {
  Table& table = *columns.table;
  const Source& source = *columns.source;
  if (columns.geometry || columns.is_on_line() || !source.xy.empty()) return;
  const std::optional<DrawnRows> drawing = drawing_beside(columns, places, crs, reader);
  if (!drawing) return;

  std::vector<std::size_t> stale;
  Row cells(table);
  for (std::size_t row = 0; row < places.size(); ++row) {
    if (table.is_bad(row)) continue;
    if (lies_away(drawing->places[row], outer_corners(shape_at(drawing->geometry, cells.seek(row))),
                  drawing->crs))
      stale.push_back(row);
  }
  if (stale.empty()) return;
  reader.notes().push_back(fmt::format(
      "{}: the places are those of {}, which lie outside the geometry that is drawn for {}, such as {}; take "
      "the geometry with {} {}, or confirm the columns with {} {}",
      table.name(), columns.names(), counted(stale.size(), table.origin.row_noun),
      label_of(table, stale[0], source.id), source.flag("geometry"), drawing->geometry.name(),
      source.flag("xy"),
      in_quotes(table.fields[columns.x].name + ',' + table.fields[columns.y.value_or(0)].name)));
}

}  // namespace maxexposure

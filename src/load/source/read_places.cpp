#include "load/source/read_places.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "geometry/geos_polygon.hpp"
#include "gis/datum.hpp"
#include "gis/reprojection.hpp"
#include "platform/large.hpp"

namespace maxexposure {
namespace {

void read_geometry(const GeometryColumn& geometry, const Source& source, Frame frame, const Reader& reader,
                   Placed& placed) {
  if (read_plain_points(geometry, frame, placed.places)) return;
  placed.is_polygon.resize(placed.places.size());
  if (reader.keeps_rows() && source.role == kPoints && geometry.kind == ShapeKind::polygon)
    placed.polygons.resize(placed.places.size());
  read_shapes(geometry, frame, source.id, reader, [&](std::size_t row, Shape shape) {
    auto* const parts = std::get_if<Parts>(&shape);
    placed.places[row] = parts ? point_inside(*parts) : std::get<Point>(shape);
    placed.is_polygon[row] = parts ? 1 : 0;
    if (parts && !placed.polygons.empty()) placed.polygons[row] = std::move(*parts);
  });
}

}  // namespace

void Placed::keep(const Kept& kept) {
  kept.apply(places);
  kept.apply(values);
  kept.apply(is_polygon);
  kept.apply(polygons);
}

std::string Placed::polygon_text() const {
  const auto count = static_cast<std::size_t>(std::ranges::count(is_polygon, 1));
  return count == 0 ? ""
                    : fmt::format(", with {} each counted at one point inside it", counted(count, "polygon"));
}

Placed read_places(const Places& places, Frame frame, std::optional<NumberColumn> other,
                   const Reader& reader) {
  Table& table = *places.table;
  Placed placed;
  resize_large(placed.places, table.row_count(), reader.threads());
  if (places.geometry) {
    read_geometry(*places.geometry, *places.source, frame, reader, placed);
    if (other) placed.values = reader.numbers(table, *other);
    return placed;
  }
  const bool is_earth = frame == Frame::earth;
  std::vector<NumberColumn> columns = {
      {.column = places.x, .quantity = is_earth ? Quantity::longitude : Quantity::coordinate}};
  if (places.y)
    columns.push_back(
        {.column = *places.y, .quantity = is_earth ? Quantity::latitude : Quantity::coordinate});
  if (other) columns.push_back(*other);
  resize_large(placed.values, other ? table.row_count() : 0, reader.threads());
  reader.numbers(table, columns, [&](std::size_t row, std::span<const double> values) {
    for (; !values.empty(); values = values.subspan(columns.size()), ++row) {
      placed.places[row] = {.x = values[0], .y = places.y ? values[1] : 0};
      if (other) placed.values[row] = values[columns.size() - 1];
    }
  });
  return placed;
}

void check_datum(const std::string& file, std::span<const Point> places, const Crs& from, const Crs& to,
                 std::string_view flags, Notes& notes) {
  constexpr std::size_t kSampleSize = 50;
  std::vector<Point> sample;
  for (std::size_t i = 0; i < places.size(); i += 1 + places.size() / kSampleSize)
    sample.push_back(places[i]);
  if (!is_datum_guessed(from, to, sample)) return;
  notes.push_back(fmt::format(
      "{}: no shift is published between the datums of {} and {}, so places may be hundreds of metres off; "
      "name the right system with {}, by its EPSG code or as a PROJ string with "
      "+towgs84",
      file, from.name, to.name, flags));
}

void move_rows(const Places& columns, std::span<Point> places, const Crs& from, const Crs& to,
               const Reader& reader) {
  Table& table = *columns.table;
  const Role& role = columns.source->role;
  // The points move to the system of the ranges, and all others to WGS84.
  check_datum(table.name(), places, from, to, role == kPoints ? kEitherSystem : role.flag("crs"),
              reader.notes());
  std::vector<RowFault> faults;
  for (const std::size_t row : move_places(places, from, to, reader.threads()))
    faults.push_back(
        {.row = row, .column = {}, .cause = fmt::format("the place is nowhere in {}", from.name)});
  reject_rows(table, reader.row_options(), std::move(faults));
}

}  // namespace maxexposure

#include "load/source/read_places.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "geometry/geos_polygon.hpp"
#include "gis/datum.hpp"
#include "gis/reprojection.hpp"
#include "load/source/angle_columns.hpp"
#include "load/source/ids.hpp"
#include "load/source/place_cells.hpp"
#include "platform/large.hpp"

namespace maxexposure {
namespace {

/// A pier or a row of bays is short. Who gives a long line may expect cover all along it.
void note_long_lines(const Table& table, const Source& source, std::span<const double> lengths, Frame frame,
                     Notes& notes) {
  constexpr double kLongestSite = 1000;
  const auto is_long = [](double length) { return length > kLongestSite; };
  const auto first = std::ranges::find_if(lengths, is_long);
  if (first == lengths.end()) return;
  notes.push_back(fmt::format(
      "{}: a line counts only at its middle, and it has {} of over {}, such as {}; if these are roads, give "
      "them to --roads, and for cover all along a line, give its buffer as a polygon",
      table.name(), counted(static_cast<std::size_t>(std::ranges::count_if(lengths, is_long)), "line"),
      frame == Frame::earth ? "1 km" : "1,000 units",
      label_of(table, static_cast<std::size_t>(first - lengths.begin()), source.id)));
}

void read_geometry(GeometryColumn geometry, const Source& source, Frame frame, const Reader& reader,
                   Placed& placed) {
  if (geometry.form == WrittenPlace::Form::square) placed.drawn.assign(placed.places.size(), Drawn::square);
  if (geometry.form) return read_written_places(geometry, source, frame, reader, placed.places);
  if (read_plain_points(geometry, frame, placed.places)) return;
  placed.drawn.resize(placed.places.size());
  if (reader.keeps_rows() && source.role == kPoints && geometry.kind == ShapeKind::polygon)
    placed.polygons.resize(placed.places.size());
  geometry.takes_lines = source.role == kRanges || source.role == kSites;
  std::vector<double> lengths(geometry.takes_lines ? placed.places.size() : 0);
  read_shapes(geometry, frame, source.id, reader, [&](std::size_t row, Shape shape) {
    if (auto* const parts = std::get_if<Parts>(&shape)) {
      placed.places[row] = point_inside(*parts);
      placed.drawn[row] = Drawn::polygon;
      if (!placed.polygons.empty()) placed.polygons[row] = std::move(*parts);
    } else if (const auto* const lines = std::get_if<Polylines>(&shape)) {
      const LineMiddle middle = middle_of_lines(*lines, frame == Frame::earth);
      if (!std::isfinite(middle.length))
        geometry.table->reject(row, geometry.wkt, "the line is too long to measure");
      placed.places[row] = middle.place;
      placed.drawn[row] = Drawn::line;
      lengths[row] = middle.length;
    } else {
      placed.places[row] = std::get<Point>(shape);
    }
  });
  note_long_lines(*geometry.table, source, lengths, frame, reader.notes());
}

}  // namespace

void Placed::keep(const Kept& kept) {
  kept.apply(places);
  kept.apply(values);
  kept.apply(drawn);
  kept.apply(polygons);
}

std::string Placed::polygon_text() const {
  std::string text;
  const auto add = [&](Drawn kind, std::string_view noun, std::string_view where) {
    if (const auto count = static_cast<std::size_t>(std::ranges::count(drawn, kind)); count > 0)
      text += fmt::format(", with {} each counted at {}", counted(count, noun), where);
  };
  add(Drawn::polygon, "polygon", "one point inside it");
  add(Drawn::line, "line", "its middle");
  add(Drawn::square, "INSPIRE square", "its centre");
  return text;
}

Placed read_places(const Places& places, Frame frame, std::optional<NumberColumn> other,
                   const Reader& reader) {
  Table& table = *places.table;
  Placed placed;
  resize_large(placed.places, table.row_count(), reader.threads());
  if (places.geometry) read_geometry(*places.geometry, *places.source, frame, reader, placed);
  if (places.has_parts()) read_angle_columns(places, reader, placed.places);
  if (places.geometry || places.has_parts()) {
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
  if (is_earth) check_unread_parts(places, placed.places, reader.notes());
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

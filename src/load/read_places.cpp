#include "load/read_places.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "geometry/geos_polygon.hpp"
#include "support/large.hpp"

namespace maxexposure {
namespace {

void read_geometry(const GeometryColumn& geometry, Side side, Frame frame, const Reader& reader,
                   Placed& placed) {
  if (read_plain_points(geometry, frame, placed.places)) return;
  const InputOptions& options = reader.options();
  if (options.keep_rows && geometry.kind == ShapeKind::polygon) placed.polygons.resize(placed.places.size());
  std::atomic<std::size_t> polygon_count = 0;
  read_shapes(geometry, frame, side == Side::points ? options.point_id : options.range_id, reader,
              [&](std::size_t row, Shape shape) {
                auto* const parts = std::get_if<Parts>(&shape);
                if (parts && side == Side::ranges)
                  geometry.table->reject(row, geometry.wkt, "it is a polygon among points");
                placed.places[row] = parts ? point_inside(*parts) : std::get<Point>(shape);
                if (parts) ++polygon_count;
                if (parts && !placed.polygons.empty()) placed.polygons[row] = std::move(*parts);
              });
  placed.polygon_count = polygon_count;
}

bool is_on_earth(Point place) { return std::abs(place.x) <= 360 && std::abs(place.y) <= 90; }

}  // namespace

Placed read_places(const Places& places, Side side, Frame frame, std::optional<NumberColumn> other,
                   const Reader& reader) {
  const Table& table = *places.table;
  Placed placed;
  resize_large(placed.places, table.row_count(), reader.options().threads);
  if (places.geometry) {
    read_geometry(*places.geometry, side, frame, reader, placed);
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
  resize_large(placed.values, other ? table.row_count() : 0, reader.options().threads);
  reader.numbers(table, columns, [&](std::size_t row, std::span<const double> values) {
    for (; !values.empty(); values = values.subspan(columns.size()), ++row) {
      placed.places[row] = {.x = values[0], .y = places.y ? values[1] : 0};
      if (other) placed.values[row] = values[columns.size() - 1];
    }
  });
  return placed;
}

std::vector<std::size_t> move_places(std::span<Point> places, const Crs& from, const Crs& to,
                                     unsigned threads) {
  constexpr Point kFar = {.x = 1e15, .y = 1e15};
  if (from == to) return {};
  const std::vector<Point> originals(places.begin(), places.end());
  transform_all(places, from, to, threads);
  std::vector<std::size_t> lost;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (to.is_geographic ? !is_on_earth(places[i]) : std::isnan(places[i].x)) lost.push_back(i);
  }
  if (lost.empty() || to.is_geographic) return lost;

  std::vector<Point> degrees(lost.size());
  std::ranges::transform(lost, degrees.begin(), [&](std::size_t i) { return originals[i]; });
  transform_all(degrees, from, wgs84(), threads);
  std::vector<std::size_t> nowhere;
  for (std::size_t i = 0; i < lost.size(); ++i) {
    places[lost[i]] = kFar;
    if (!is_on_earth(degrees[i])) nowhere.push_back(lost[i]);
  }
  return nowhere;
}

void move_rows(const Table& table, std::span<Point> places, const Crs& from, const Crs& to,
               unsigned threads) {
  std::vector<RowFault> faults;
  for (const std::size_t row : move_places(places, from, to, threads)) {
    faults.push_back(
        {.row = row, .column = {}, .cause = fmt::format("the place is nowhere in {}", from.name)});
  }
  if (!faults.empty()) throw BadRows(&table, std::move(faults));
}

}  // namespace maxexposure

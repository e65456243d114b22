// Gives back what a dataset has kept of its tables.
#include <algorithm>
#include <utility>

#include "dataset/facility_places.hpp"
#include "dataset/records.hpp"
#include "geometry/outline.hpp"
#include "gis/crs.hpp"
#include "maxexposure/dataset.hpp"

namespace maxexposure {
namespace {

std::vector<std::size_t> rows_of(const Records& records, std::size_t count) {
  std::vector<std::size_t> rows(count);
  for (std::size_t i = 0; i < count; ++i)
    rows[i] = records.table ? records.table->ordinal(records.row_of(i)) : i;
  return rows;
}

}  // namespace

PointRows point_rows(const Dataset& dataset) {
  const Sources& sources = sources_of(dataset);
  require_points(dataset);
  const std::size_t count = dataset.coverage.point_count();
  PointRows points{.rows = rows_of(sources.points, count),
                   .ids = sources.point_ids,
                   .id_column = "",
                   .weights = sources.weights.empty() ? std::vector(count, 1.0) : sources.weights,
                   .places = sources.places,
                   .crs = std::nullopt};
  if (!sources.points.id_columns.empty()) {
    points.id_column = sources.points.table->fields[sources.points.id_columns[0]].name;
  } else if (points.ids.empty()) {
    for (std::size_t point = 0; point < count; ++point) points.ids.push_back(sources.point_id(point));
  }
  if (const std::optional<Crs>& crs = sources.points.crs) {
    points.crs = {.definition = crs->definition,
                  .name = crs->name,
                  .is_geographic = crs->is_geographic,
                  .counts_in_metres = crs->counts_in_metres};
  }
  return points;
}

RangeRows range_rows(const Dataset& dataset) {
  const Sources& sources = sources_of(dataset);
  const std::size_t count =
      sources.range_of_record.empty() ? dataset.coverage.first_asset() : sources.range_of_record.size();
  RangeRows ranges{
      .rows = rows_of(sources.ranges, count), .ranges = std::vector<Index>(count), .id_columns = {}};
  for (std::size_t i = 0; i < count; ++i) ranges.ranges[i] = sources.range_of(i);
  for (const Column column : sources.ranges.id_columns)
    ranges.id_columns.push_back(sources.ranges.table->fields[column].name);
  return ranges;
}

std::vector<Outline> outlines(const Dataset& dataset) {
  const Sources& sources = sources_of(dataset);
  FacilityPlaces shown = shown_places(dataset);
  const auto to_points_system = [&](std::span<Point> places, const std::optional<Crs>& crs) {
    if (crs && sources.points.crs) transform_all(places, *crs, *sources.points.crs, 1);
  };
  to_points_system(shown.places, shown.crs);
  std::vector<Outline> all(shown.places.size());
  std::vector<Point> corners;  // Moved in one go.
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i] = {.range = shown.ranges[i], .site = shown.places[i], .rings = {}};
    if (!sources.shapes) continue;
    all[i].rings = rings_of(*sources.shapes, i);
    if (const auto* const intervals = std::get_if<std::vector<Interval>>(&*sources.shapes))
      all[i].rings = {{{.x = (*intervals)[i].xmin}, {.x = (*intervals)[i].xmax}}};
    for (const std::vector<Point>& ring : all[i].rings)
      corners.insert(corners.end(), ring.begin(), ring.end());
  }
  to_points_system(corners, sources.ranges.crs);
  auto next = corners.begin();
  for (Outline& outline : all) {
    for (std::vector<Point>& ring : outline.rings) std::ranges::generate(ring, [&] { return *next++; });
  }
  return all;
}

}  // namespace maxexposure

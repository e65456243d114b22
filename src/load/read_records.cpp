#include "load/read_records.hpp"

#include <utility>
#include <vector>

#include <fmt/core.h>

#include "load/ids.hpp"
#include "load/lookalikes.hpp"
#include "load/read_places.hpp"

namespace maxexposure {

std::string read_range_ids(const Table& table, const Reader& reader, Dataset& dataset, Sources& sources) {
  const InputOptions& options = reader.options();
  if (options.group_by.empty()) {
    Ids ids = read_ids(table, options.range_id, "--range-id", reader);
    dataset.range_ids = std::move(ids.values);
    if (ids.column) sources.ranges.id_columns = {*ids.column};
    return "id: " + ids.source;
  }
  const Grouping grouping(table, options.group_by);
  Numbering groups;
  for_each_row(table, reader.in_order(), [&](std::size_t row, const Record& record) {
    sources.range_of_record.push_back(groups.number_of(grouping.id_of(row, record)));
  });
  note_lookalikes(groups.ids(), table, reader.notes());
  dataset.range_ids = groups.ids();
  sources.ranges.id_columns = grouping.columns();
  return fmt::format("{} {}", counted(table.row_count(), "row"), grouping.source());
}

std::string read_point_ids(const Table& table, const Reader& reader, Sources& sources) {
  const InputOptions& options = reader.options();
  // An index may repeat, and is read when it is shown.
  if (const std::optional<Column> index = table.index(); index && options.point_id.empty()) {
    sources.points.id_columns = {*index};
    return "";
  }
  if (options.point_id.empty() && !options.keep_rows) return "";
  Ids ids = read_ids(table, options.point_id, "--point-id", reader);
  if (ids.column) sources.points.id_columns = {*ids.column};
  if (options.keep_rows) sources.point_ids = std::move(ids.values);
  return "; id: " + ids.source;
}

void keep_places(const Table& points, const Table* ranges, const Reader& reader, Sources& sources) {
  const InputOptions& options = reader.options();
  const std::optional<Places> places =
      options.keep_rows ? find_places(points, Side::points, options) : std::nullopt;
  if (!places) return;
  const std::optional<Places> sites = ranges ? find_places(*ranges, Side::ranges, options) : std::nullopt;
  std::vector claims = {places->claim(Side::points, options)};
  if (sites) claims.push_back(sites->claim(Side::ranges, options));
  settle_systems(claims, options);
  Placed placed = read_places(*places, Side::points, frame_of(claims[0].crs), std::nullopt, reader);
  sources.points.crs = claims[0].crs;
  sources.places = std::move(placed.places);
  sources.polygons = std::move(placed.polygons);
  if (!sites) return;

  sources.ranges.crs = claims[1].crs;
  std::vector<Disk> disks;
  for (const Point site :
       read_places(*sites, Side::ranges, frame_of(claims[1].crs), std::nullopt, reader).places)
    disks.push_back({.centre = site});
  sources.shapes = std::move(disks);
}

}  // namespace maxexposure

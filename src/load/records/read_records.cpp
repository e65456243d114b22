#include "load/records/read_records.hpp"

#include <tuple>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "load/checks/checks.hpp"
#include "load/records/range_costs.hpp"
#include "load/source/ids.hpp"
#include "load/source/read_places.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

std::optional<Grouping> grouping_of(Table& table, const InputOptions& options) {
  if (!options.group_by.empty()) return Grouping(table, options.group_by);
  if (!table.origin.file) return std::nullopt;
  if (!options.range_id.empty())
    throw UsageError("--range-id does not go with a folder, whose files give the ids; see --group-by");
  return Grouping(table, *table.origin.file);
}

std::string read_groups(const Table& table, const Grouping& grouping, Dataset& dataset, Sources& sources) {
  Numbering groups;
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count(); ++row)
    sources.range_of_record.push_back(groups.number_of(grouping.id_of(cells.seek(row))));
  check_lookalikes(groups.ids(), table, dataset.notes);
  dataset.range_ids = groups.ids();
  sources.ranges.id_columns = grouping.columns();
  return fmt::format("{} {}", counted(table.row_count(), "row"), grouping.source());
}

std::string read_range_ids(Table& table, std::optional<Column> chosen, Dataset& dataset, Sources& sources) {
  Ids ids = chosen ? ids_in(table, *chosen) : usual_ids(table, dataset.notes);
  dataset.range_ids = std::move(ids.values);
  if (ids.column) {
    sources.ranges.id_columns = {*ids.column};
    table.fields[*ids.column].is_used = true;
  }
  if (!chosen && (!ids.column || table.fields[*ids.column].is_feature_id))
    check_numeric_ids(table, ids.column ? "the file's own " + ids.source : "the numbers of the rows",
                      dataset.notes);
  return "id: " + ids.source;
}

}  // namespace

Kept read_range_records(Table& table, const std::string& shapes, const Reader& reader, Dataset& dataset,
                        Sources& sources) {
  const InputOptions& options = reader.options();
  const std::optional<Grouping> grouping = grouping_of(table, options);
  const std::optional<Column> id = chosen_id_column(table, options.range_id, "--range-id");
  if (grouping)
    for_each_row(table, reader.row_options(), [&](const Row& row) { std::ignore = grouping->id_of(row); });
  if (id && !grouping) reject_empty_ids(table, *id, reader);
  RangeCosts costs(table, std::nullopt, reader);
  Kept kept = table.drop_bad_rows();
  costs.keep(kept);

  dataset.ranges_source = fmt::format("{}{}; {}; {}", table.name(), table.origin.remarks,
                                      grouping ? read_groups(table, *grouping, dataset, sources)
                                               : read_range_ids(table, id, dataset, sources),
                                      shapes);
  costs.assign(sources.range_of_record, dataset);
  check_statuses(table, Side::ranges, reader.notes());
  return kept;
}

void reject_nameless_points(Table& table, const Reader& reader) {
  if (const std::string& chosen = reader.options().point_id; !chosen.empty())
    reject_empty_ids(table, chosen_column(table, chosen, "--point-id"), reader);
}

std::string read_point_ids(const Table& table, const Reader& reader, Sources& sources) {
  const InputOptions& options = reader.options();
  const std::optional<Column> chosen = chosen_id_column(table, options.point_id, "--point-id");
  // An index may repeat, and is read when it is shown.
  if (chosen && options.point_id.empty()) {
    sources.points.id_columns = {*chosen};
    return "";
  }
  if (!chosen && !options.keep_rows) return "";
  Ids ids = chosen ? ids_in(table, *chosen) : usual_ids(table, reader.notes());
  if (ids.column) sources.points.id_columns = {*ids.column};
  if (options.keep_rows) sources.point_ids = std::move(ids.values);
  return "; id: " + ids.source;
}

void keep_places(Table& points, Table* ranges, const Reader& reader, Sources& sources) {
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

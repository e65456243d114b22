#include "load/records/read_records.hpp"

#include <utility>
#include <vector>

#include <fmt/core.h>

#include "dataset/facility_places.hpp"
#include "load/source/ids.hpp"
#include "load/source/read_places.hpp"
#include "table/columns.hpp"

namespace maxexposure {

void keep_range_rows(RowIds rows, const std::string& shapes, RangeAmounts& amounts, Dataset& dataset,
                     Sources& sources) {
  dataset.range_ids = std::move(rows.ids);
  dataset.ranges_source = fmt::format("{}; {}", rows.description, shapes);
  sources.range_of_record = std::move(rows.of_row);
  sources.ranges.id_columns = std::move(rows.columns);
  amounts.keep(rows.kept);
  amounts.assign(sources.range_of_record, dataset);
}

void reject_nameless_points(Table& table, const InputReader& reader) {
  if (const std::string& chosen = reader.options().point_id; !chosen.empty())
    reject_empty_ids(table, chosen_column(table, chosen, "--point-id"), reader);
}

std::string read_point_ids(const Table& table, const InputReader& reader, Sources& sources) {
  const InputOptions& options = reader.options();
  const std::optional<Column> chosen = chosen_id_column(table, reader.source(kPoints));
  // An index may repeat, and is read when it is shown.
  if (chosen && options.point_id.empty()) {
    sources.points.id_columns = {*chosen};
    return "";
  }
  if (!chosen && !reader.keeps_rows()) return "";
  Ids ids = chosen ? ids_in(table, *chosen) : usual_ids(table, reader.notes());
  if (ids.column) sources.points.id_columns = {*ids.column};
  if (reader.keeps_rows()) sources.point_ids = std::move(ids.values);
  return "; id: " + ids.description;
}

std::shared_ptr<const FacilityPlaces> keep_places(Table& points, Table* ranges, const InputReader& reader,
                                                  Sources& sources) {
  const std::optional<Places> places =
      reader.keeps_rows() ? find_places(points, reader.source(kPoints)) : std::nullopt;
  if (!places) return nullptr;
  const std::optional<Places> sites = ranges ? find_places(*ranges, reader.source(kRanges)) : std::nullopt;
  std::vector<Claim> claims;
  claims.reserve(2);
  claims.push_back(places->claim(reader));
  if (sites) claims.push_back(sites->claim(reader));
  settle_systems(claims, reader);
  Placed placed = read_places(*places, frame_of(claims[0].crs), std::nullopt, reader);
  sources.points.crs = claims[0].crs;
  sources.places = std::move(placed.places);
  sources.polygons = std::move(placed.polygons);
  if (!sites) return nullptr;

  sources.ranges.crs = claims[1].crs;
  FacilityPlaces given{.places = read_places(*sites, frame_of(claims[1].crs), std::nullopt, reader).places,
                       .ranges = {},
                       .crs = claims[1].crs};
  for (std::size_t row = 0; row < given.places.size(); ++row) given.ranges.push_back(sources.range_of(row));
  return std::make_shared<const FacilityPlaces>(std::move(given));
}

}  // namespace maxexposure

#include "load/causes/asset_table.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/core.h>

#include "geometry/row_shape.hpp"
#include "gis/crs.hpp"
#include "load/causes/near_names.hpp"
#include "load/source/left_out.hpp"
#include "load/source/read_places.hpp"
#include "model/exposure.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Ids read_asset_ids(Table& table, const InputReader& reader) {
  const Source& source = reader.source(kAssets);
  std::optional<Column> column = source.id.empty() ? find_column(table, "id") : std::nullopt;
  if (!column) column = chosen_id_column(table, source);
  if (column) reject_empty_ids(table, *column, reader);
  table.drop_bad_rows();
  report_left_out(table, std::nullopt, reader);
  if (column) return ids_in(table, *column);
  Ids ids = usual_ids(table, reader.notes());
  // The rows' numbers would match numbered assets by chance.
  if (!ids.column) fail_missing(table, "column with the assets' ids", "name it with --asset-id");
  return ids;
}

std::vector<std::size_t> rows_with(std::span<const std::string> assets, const Ids& ids) {
  std::unordered_map<std::string_view, std::size_t> row_of_id;
  for (std::size_t row = 0; row < ids.values.size(); ++row) row_of_id.emplace(ids.values[row], row);
  std::vector<std::size_t> rows;
  rows.reserve(assets.size());
  for (const std::string& asset : assets) {
    const auto found = row_of_id.find(asset);
    rows.push_back(found == row_of_id.end() ? Assets::kNoRow : found->second);
  }
  return rows;
}

void note_missed_rows(const Table& table, std::span<const std::string> assets, const Ids& ids,
                      std::span<const std::size_t> rows, Notes& notes) {
  std::vector<std::string> rowless;
  std::vector<std::string> spare = ids.values;
  for (std::size_t asset = 0; asset < rows.size(); ++asset) {
    if (rows[asset] == Assets::kNoRow) {
      rowless.push_back(assets[asset]);
    } else {
      spare[rows[asset]].clear();
    }
  }
  const NearNames near = near_names(rowless, spare);
  const auto missed = std::ranges::find_if(rowless, [&](const std::string& id) { return near.contains(id); });
  if (missed == rowless.end()) return;
  notes.push_back(
      fmt::format("{}: no row has the asset {}, but one has {}; if they are one, spell it in one way",
                  table.name(), in_quotes(*missed), in_quotes(near.at(*missed))));
}

/// Numbered masts beside numbered substations do this. A table that lists every range is one for both kinds.
void note_ranges_among_assets(const Table& table, const Dataset& dataset, const Ids& ids, Notes& notes) {
  const Network network(dataset.coverage);
  const std::vector<std::size_t> rows =
      rows_with(std::span(dataset.range_ids).first(dataset.coverage.first_asset()), ids);
  if (std::ranges::count(rows, Assets::kNoRow) == 0) return;
  std::vector<std::string> names;
  for (Index range = 0; range < rows.size(); ++range) {
    if (rows[range] != Assets::kNoRow && !network.dependants_of(range).empty())
      names.push_back(dataset.range_ids[range]);
  }
  if (names.empty()) return;
  notes.push_back(
      fmt::format("{}: {} among the ranges too, and --depends takes such a name for the range; give each "
                  "asset a name of its own",
                  table.name(), quoted_list(names, 3) + (names.size() == 1 ? " is" : " are")));
}

/// Columns that say nothing of their system are in that of --crs, or else of the ranges or the points.
std::optional<Crs> system_of_assets(Claim claim, const Dataset& dataset, const Reader& reader) {
  const std::string& common = reader.common().crs;
  if (is_planar(claim.source->crs.empty() ? common : claim.source->crs)) return std::nullopt;
  overrule(claim, reader);
  if (claim.crs) return claim.crs;
  if (!common.empty()) return crs_named(common, "--crs", reader.projector());
  if (!dataset.sources) return std::nullopt;
  return dataset.sources->ranges.crs ? dataset.sources->ranges.crs : dataset.sources->points.crs;
}

/// A cable is at no one place, and a hazard that missed its middle could still cut it.
bool is_placeless(const Places& columns, const Row& row) {
  if (!columns.geometry) return row[columns.x].is_missing() && (!columns.y || row[*columns.y].is_missing());
  if (columns.geometry->wkt && row[*columns.geometry->wkt].is_missing()) return true;
  if (columns.geometry->form) return false;
  const Shape shape = without_lines(shape_at(*columns.geometry, row));
  const auto* const fault = std::get_if<std::string>(&shape);
  return fault != nullptr && (*fault == kNoGeometry || *fault == kOpenLine);
}

/// Of the assets whose rows give one.
std::optional<FacilityPlaces> places_of_assets(Places columns, std::span<const std::size_t> rows,
                                               const Dataset& dataset, const Reader& reader) {
  FacilityPlaces found{
      .places = {}, .ranges = {}, .crs = system_of_assets(columns.claim(reader), dataset, reader)};
  if (found.crs && columns.is_on_line())
    fail_missing(*columns.table, "y column", "a place on Earth needs one: use --asset-xy X,Y");
  std::vector<std::size_t> placed_rows;
  Row cells(*columns.table);
  for (std::size_t asset = 0; asset < rows.size(); ++asset) {
    if (rows[asset] == Assets::kNoRow || is_placeless(columns, cells.seek(rows[asset]))) continue;
    placed_rows.push_back(rows[asset]);
    found.ranges.push_back(static_cast<Index>(dataset.coverage.first_asset() + asset));
  }
  if (placed_rows.empty()) return std::nullopt;
  Table placed = columns.table->selection(placed_rows);
  columns.table = &placed;
  if (columns.geometry) columns.geometry->table = &placed;
  try {
    found.places = read_places(columns, frame_of(found.crs), std::nullopt, reader).places;
    // Moved only to find those that are nowhere on Earth.
    std::vector<Point> moved = found.places;
    if (found.crs) move_rows(columns, moved, *found.crs, wgs84(), reader);
  } catch (const BadRow& bad) {
    reader.fail_for(bad);  // While its table lives.
  }
  const Kept kept = placed.drop_bad_rows();
  kept.apply(found.places);
  kept.apply(found.ranges);
  report_left_out(placed, std::nullopt, reader);
  return found;
}

}  // namespace

std::string read_asset_table(InputReader& reader, const Dataset& dataset, Assets& assets) {
  Table& table = reader.table(kAssets);
  table.origin.crs_flag = kAssets.flag("crs");
  const std::span names = std::span(dataset.range_ids).subspan(dataset.coverage.first_asset());
  if (names.empty())
    table.fail("there are no assets for it to describe, as every name in --depends is a range's");
  const Ids ids = read_asset_ids(table, reader);
  std::vector<std::size_t> rows = rows_with(names, ids);
  const std::size_t found = rows.size() - std::ranges::count(rows, Assets::kNoRow);
  if (found == 0) {
    table.fail(fmt::format(
        "no row is that of an asset: its ids, from {}, are {}, and the assets are {}; --asset-id chooses "
        "another column",
        ids.description, quoted_list(ids.values, 3), quoted_list(names, 3)));
  }
  note_missed_rows(table, names, ids, rows, reader.notes());
  note_ranges_among_assets(table, dataset, ids, reader.notes());

  std::string description =
      fmt::format("{} has {}; id: {}", table.name(), counted(found, "asset"), ids.description);
  if (const std::optional<Places> columns = find_places(table, reader.source(kAssets))) {
    assets.places = places_of_assets(*columns, rows, dataset, reader);
    const std::size_t placed = assets.places ? assets.places->places.size() : 0;
    description += "; place: " + columns->names();
    if (placed < found)
      description += fmt::format(", but none for {}", readable(static_cast<double>(found - placed)));
  }
  assets.records = {.table = std::make_shared<const Table>(table),
                    .rows = std::move(rows),
                    .id_columns = {ids.column.value_or(0)},
                    .crs = assets.places ? assets.places->crs : std::nullopt};
  return description;
}

}  // namespace maxexposure

#include "dataset/stored/stored_assets.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "dataset/stored/stored_sources.hpp"
#include "dataset/trips.hpp"

namespace maxexposure::stored {
namespace {

static_assert(sizeof(RoadPart) == 16);

/// Only the rows of assets are stored, with a flag for each asset that has one.
Records unpack_asset_rows(const Json& json, std::size_t asset_count,
                          const std::shared_ptr<const Projector>& projector) {
  std::vector<std::size_t> rows;
  std::size_t count = 0;
  for (const std::uint8_t has_row : unpack<std::uint8_t>(json.at("has_row")))
    rows.push_back(has_row != 0 ? count++ : Assets::kNoRow);
  Records records = unpack_records(json.at("records"), count, projector);
  require(rows.size() == (records.table ? asset_count : 0));
  records.rows = std::move(rows);
  return records;
}

void require_on_roads(const std::vector<std::vector<RoadPart>>& roads, const Dataset& dataset) {
  if (roads.empty()) return;
  const Travel* const travel = travel_of(dataset);
  require(travel != nullptr && roads.size() <= dataset.coverage.asset_count());
  const RoadNetwork& network = travel->roads().network;
  for (const std::vector<RoadPart>& parts : roads) {
    require(std::ranges::all_of(parts, [&](RoadPart part) {
      return part.from <= part.to && network.has_position(part.from) && network.has_position(part.to);
    }));
  }
}

}  // namespace

Json pack_assets(const Assets& assets) {
  Records present = assets.records;
  std::erase(present.rows, Assets::kNoRow);
  std::vector<std::uint8_t> has_row;
  has_row.reserve(assets.records.rows.size());
  for (const std::size_t row : assets.records.rows) has_row.push_back(row == Assets::kNoRow ? 0 : 1);
  Json json = {
      {"records", pack_records(present)}, {"has_row", pack(has_row)}, {"roads", pack_lists(assets.roads)}};
  if (assets.places) json["places"] = pack_places(*assets.places);
  return json;
}

Assets unpack_assets(const Json& json, const Dataset& dataset,
                     const std::shared_ptr<const Projector>& projector) {
  const Coverage& coverage = dataset.coverage;
  Assets assets{.records = unpack_asset_rows(json, coverage.asset_count(), projector),
                .roads = unpack_lists<std::vector<RoadPart>>(json.at("roads"))};
  require_on_roads(assets.roads, dataset);
  if (!json.contains("places")) return assets;
  assets.places = unpack_any_places(json["places"], projector);
  require(std::ranges::all_of(assets.places->ranges, [&](Index range) {
    return coverage.is_asset(range) && range < coverage.range_count();
  }));
  return assets;
}

}  // namespace maxexposure::stored

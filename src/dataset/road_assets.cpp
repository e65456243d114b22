#include "dataset/road_assets.hpp"

#include "dataset/assets.hpp"
#include "dataset/trips.hpp"
#include "roads/fragile_travel.hpp"

namespace maxexposure {

RoadAssets road_assets_of(const Dataset& dataset) {
  if (!dataset.assets) return {};
  return {.first_asset = dataset.coverage.first_asset(), .parts = dataset.assets->roads};
}

std::shared_ptr<const FragileRoads> fragile_roads_of(const Dataset& dataset) {
  if (road_assets_of(dataset).parts.empty() || travel_of(dataset) == nullptr) return nullptr;
  return fragile_roads_on(dataset.trips->travel, dataset.trips->limits.costs[0], dataset.assets->roads,
                          dataset.failed_ranges);
}

}  // namespace maxexposure

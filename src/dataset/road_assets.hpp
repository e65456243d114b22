// The fragile roads of a dataset, which are its first assets.
#pragma once

#include <memory>

#include "maxexposure/dataset.hpp"
#include "roads/closed_roads.hpp"

namespace maxexposure {

/// It points into the dataset, and may have no roads.
RoadAssets road_assets_of(const Dataset& dataset);

/// For `CoverageBuilder::with_roads`: from the dataset's assets, its trips and its failed ranges. Null
/// without fragile roads.
std::shared_ptr<const FragileRoads> fragile_roads_of(const Dataset& dataset);

}  // namespace maxexposure

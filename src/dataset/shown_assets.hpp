// Where the assets are, for a map or a layer.
#pragma once

#include <optional>
#include <vector>

#include "geometry/row_shape.hpp"
#include "maxexposure/dataset.hpp"

namespace maxexposure {

struct ShownAsset {
  std::optional<Point> place = std::nullopt;  // For a fragile road without one, its middle.
  Polylines lines = {};                       // Of a fragile road.
};

struct ShownAssets {
  std::vector<ShownAsset> all = {};  // One for each asset.
  bool is_on_earth = false;          // They are then in degrees on WGS84.
};

/// Places in the plane are left out beside points or facilities on Earth, and the reverse. Needs `keep_rows`.
ShownAssets shown_assets(const Dataset& dataset);

}  // namespace maxexposure

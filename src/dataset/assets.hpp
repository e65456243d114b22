// What a dataset knows of its assets beside their ids, which follow those of the ranges.
#pragma once

#include <optional>
#include <vector>

#include "dataset/facility_places.hpp"
#include "roads/closed_roads.hpp"

namespace maxexposure {

struct Assets {
  static constexpr std::size_t kNoRow = ~std::size_t{0};

  /// The table of --assets, if any. Its `rows` has an entry for each asset, or kNoRow.
  Records records = {};
  /// Of those that have one. Its `ranges` are the assets, as the coverage numbers them.
  std::optional<FacilityPlaces> places = std::nullopt;
  /// What each of the first assets closes. Those are the fragile roads.
  std::vector<std::vector<RoadPart>> roads = {};
};

}  // namespace maxexposure

// The candidates that `with_candidates` made. They are in no file, so a reader needs their places.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "maxexposure/dataset.hpp"

namespace maxexposure {

/// What `range_rows` gives as the row of one.
inline constexpr std::size_t kMadeRow = ~std::size_t{0};

/// They are the last ranges before the assets.
struct MadePlaces {
  Index first = 0;
  std::vector<Point> places = {};
  bool is_on_earth = false;  // Whether those are longitudes and latitudes on WGS84.

  /// Nothing for a range that was not made.
  [[nodiscard]] std::optional<Point> place_of(Index range) const {
    return range >= first && range - first < places.size() ? std::optional(places[range - first])
                                                           : std::nullopt;
  }
};

MadePlaces made_places(const Dataset& dataset);

}  // namespace maxexposure

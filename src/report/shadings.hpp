// The ways to colour the points on a map of today's cover.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "maxexposure/dataset.hpp"

namespace maxexposure {

struct Shading {
  struct Shade {
    std::string label;
    const char* colour;
  };

  std::string title;
  std::vector<Shade> shades;  // From the best to the worst.
  std::vector<std::uint8_t> of_point;
};

inline constexpr std::size_t kMostShadings = 2;

/// By the trip from the nearest facility, where there are trips; and by depth. None for a merged dataset.
std::vector<Shading> shadings_of(const Dataset& dataset);

}  // namespace maxexposure

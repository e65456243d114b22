// Coasts, lakes and borders from Natural Earth, in degrees.
#pragma once

#include <cstddef>
#include <vector>

#include "report/lines.hpp"

namespace maxexposure {

struct Atlas {
  std::vector<Line> land;   // Rings, to be filled by the even-odd rule.
  std::vector<Line> lakes;  // The same.
  std::vector<Line> borders;
  std::vector<Line> provinces;  // The borders within countries.
};

/// For a box whose longitudes may run past 180, with about this many corners at most.
Atlas atlas_of(const Extent& box, std::size_t most_corners);

}  // namespace maxexposure

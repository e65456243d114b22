// The outline of some cells of a grid, as valid polygons.
#pragma once

#include <cstdint>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// The cells of one row, from the column `first` up to `end`.
struct CellRun {
  std::uint32_t row;
  std::uint32_t first;
  std::uint32_t end;
};

/// The runs come in any order, and do not overlap. A corner's x counts columns, and its y rows.
std::vector<PolygonPart> outline_of_cells(std::vector<CellRun> runs);

}  // namespace maxexposure

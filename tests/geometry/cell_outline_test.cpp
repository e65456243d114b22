#include "geometry/cell_outline.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/geometry.hpp"
#include "support/dice.hpp"

namespace maxexposure::test {
namespace {

TEST(CellOutline, IsAValidPolygonThatHoldsJustTheCells) {
  constexpr std::uint32_t kSide = 9;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    std::vector<Point> centres;
    std::vector<bool> is_chosen;
    std::vector<CellRun> runs;
    for (std::uint32_t cell = 0; cell < kSide * kSide; ++cell) {
      const std::uint32_t row = cell / kSide;
      const std::uint32_t column = cell % kSide;
      centres.push_back({.x = column + 0.5, .y = row + 0.5});
      is_chosen.push_back(!dice.one_in(2 + seed % 3));
      if (is_chosen.back()) runs.push_back({.row = row, .first = column, .end = column + 1});
    }
    dice.shuffle(runs);
    // This throws for a polygon that is not valid.
    const Coverage coverage =
        cover({.points = centres, .ranges = std::vector<Polygon>{{.parts = outline_of_cells(runs)}}});
    for (Index cell = 0; cell < centres.size(); ++cell)
      ASSERT_EQ(!coverage.ranges_of(coverage.group_of(cell)).empty(), is_chosen[cell]) << "seed " << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

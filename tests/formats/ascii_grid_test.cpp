#include "formats/ascii_grid.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

Raster grid_of(const std::string& cells) {
  return read_ascii_grid(
      "NCOLS 2\nnrows 2\nxllcorner 100\nyllcenter 5\ncellsize 10\nNODATA_value -9\n" + cells, "", "a.asc",
      {});
}

TEST(AsciiGrid, RunsFromTheNorthWestWithoutTheCellsThatHaveNoData) {
  const Raster raster = grid_of("-9 16777217\n1,5 nan\n");
  ASSERT_EQ(raster.values, (std::vector{16777217.0, 1.5}));
  EXPECT_EQ(raster.centres[0].x, 115);
  EXPECT_EQ(raster.centres[0].y, 15);
  EXPECT_EQ(raster.centres[1].x, 105);
  EXPECT_EQ(raster.centres[1].y, 5);
}

TEST(AsciiGrid, MustHaveANumberForEachCell) {
  const auto refusal = [](const char* cells) { return message_of<InputError>([&] { grid_of(cells); }); };
  EXPECT_EQ(refusal("1 2 3"), "a.asc: the grid is cut short, after 3 of 4 cells");
  EXPECT_EQ(refusal("1 2 3 4 5"), "a.asc: there are more than the header's 4 cells");
  EXPECT_EQ(refusal("1 2 x 4"), R"(a.asc: row 2, column 1: "x" is not a number)");
}

}  // namespace
}  // namespace maxexposure::test

#include "table/raster.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

Raster turned_raster() {
  return {.name = "a.tif", .options = {}, .band = "", .crs = {}, .grid = {100, 10, 2, 50, 4, -10}};
}

TEST(Raster, PutsAPointAtEachCellsCentre) {
  Raster raster = turned_raster();
  raster.add(2, 1, 7);
  ASSERT_EQ(raster.values, std::vector{7.0});
  EXPECT_EQ(raster.centres[0].x, 128);
  EXPECT_EQ(raster.centres[0].y, 45);
}

TEST(Raster, DropsAllZerosOnceThereAreMany) {
  Raster raster = turned_raster();
  raster.add(0, 0, 3);
  for (std::size_t column = 0; column < 100'000; ++column) raster.add(column, 1, 0);
  EXPECT_EQ(raster.values.size(), 100'001U);
  raster.add(0, 2, 0);
  EXPECT_EQ(raster.values, std::vector{3.0});
  EXPECT_EQ(raster.zero_cells, 100'001U);
}

TEST(Raster, RefusesANegativeWeight) {
  EXPECT_EQ(message_of<InputError>([] { turned_raster().add(2, 0, -99); }),
            "a.tif: row 1, column 3: -99 is no weight; if it stands for no data, add --skip-invalid");
}

}  // namespace
}  // namespace maxexposure::test

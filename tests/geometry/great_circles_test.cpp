#include "geometry/great_circles.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <gtest/gtest.h>

namespace maxexposure::test {
namespace {

TEST(GreatCircles, BendTowardsThePoleAndCrossTheAntimeridian) {
  Shape shape = Polylines{{{.x = 135, .y = 45}, {.x = -135, .y = 45}}};
  follow_great_circles(shape);
  const Ring& line = std::get<Polylines>(shape)[0];
  const Point top = std::ranges::max(line, {}, &Point::y);
  EXPECT_NEAR(top.x, 180, 1e-9);
  EXPECT_NEAR(top.y, std::atan(std::numbers::sqrt2) * 180 / std::numbers::pi, 1e-9);
  EXPECT_EQ(line.back().x, 225);
}

TEST(GreatCircles, LeaveAMeridianAsItIs) {
  Shape shape = Polylines{{{.x = 10, .y = -40}, {.x = 10, .y = 60}}};
  follow_great_circles(shape);
  EXPECT_EQ(std::get<Polylines>(shape)[0].size(), 2U);
}

TEST(GreatCircles, CloseAPolygonAlongThePoleThatItHolds) {
  Shape shape =
      Parts{{.shell = {{.x = 0, .y = 80}, {.x = 120, .y = 80}, {.x = -120, .y = 80}, {.x = 0, .y = 80}}}};
  follow_great_circles(shape);
  EXPECT_EQ(std::ranges::max(std::get<Parts>(shape)[0].shell, {}, &Point::y).y, 90);
}

}  // namespace
}  // namespace maxexposure::test

#include "geometry/predicates.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/geometry.hpp"
#include "support/dice.hpp"

namespace maxexposure::test {
namespace {

using Wide = __int128_t;

constexpr double kLargest = std::numeric_limits<double>::max();
constexpr double kLeast = std::numeric_limits<double>::denorm_min();

/// Exact for the values below, which are multiples of 2^-60.
Wide fixed(double value) { return static_cast<Wide>(std::ldexp(value, 60)); }

/// Asks both the predicate and the join, whose filter stands before it.
testing::AssertionResult decides(const Disk& disk, Point point, bool inside) {
  if (holds_exactly(disk, point) != inside) return testing::AssertionFailure() << "the predicate is wrong";
  const Coverage coverage = cover({.points = {point}, .ranges = std::vector{disk}});
  if (coverage.ranges_of(0).empty() == inside) return testing::AssertionFailure() << "the join is wrong";
  return testing::AssertionSuccess();
}

TEST(DiskPredicate, IsExactWithinARoundingOfTheBoundary) {
  int misled = 0;
  for (std::uint64_t seed = 0; seed < 5000; ++seed) {
    Dice dice(seed);
    const auto coordinate = [&] { return dice.real(0.01, 1) * dice.pick(std::array{-0.7, 0.7}); };
    const Point centre{.x = coordinate(), .y = coordinate()};
    const Point point{.x = coordinate(), .y = coordinate()};
    const double dx = point.x - centre.x;
    const double dy = point.y - centre.y;
    const double radius = std::sqrt(dx * dx + dy * dy);
    if (radius < 0.01) continue;

    const auto square = [](Wide value) { return value * value; };
    const bool inside = square(fixed(point.x) - fixed(centre.x)) + square(fixed(point.y) - fixed(centre.y)) <=
                        square(fixed(radius));
    ASSERT_TRUE(decides({.centre = centre, .radius = radius}, point, inside)) << "seed " << seed;
    misled += (dx * dx + dy * dy <= radius * radius) != inside ? 1 : 0;
  }
  EXPECT_GT(misled, 500) << "plain doubles should get many of these wrong";
}

TEST(DiskPredicate, SeesTheLeastOffsetBesideAnyRadius) {
  for (const double radius : {4 * kLeast, 1e-200, 1.0, 1e150, 1e200, kLargest}) {
    SCOPED_TRACE(radius);
    EXPECT_TRUE(decides({.centre = {}, .radius = radius}, {.x = radius}, true));
    EXPECT_TRUE(decides({.centre = {}, .radius = radius}, {.x = radius, .y = kLeast}, false));
    EXPECT_TRUE(decides({.centre = {.x = kLeast}, .radius = radius}, {.x = radius, .y = kLeast}, true));
    EXPECT_TRUE(decides({.centre = {.x = -kLeast}, .radius = radius}, {.x = radius}, false));
    EXPECT_TRUE(decides({.centre = {.y = -radius}, .radius = radius}, {.y = radius}, false));
  }
}

TEST(DiskPredicate, HoldsOnlyTheCentreAtRadiusZero) {
  for (const double x : {0.0, 0.1, -1e300}) {
    EXPECT_TRUE(decides({.centre = {.x = x}, .radius = 0}, {.x = x, .y = -0.0}, true)) << x;
    EXPECT_TRUE(decides({.centre = {.x = x}, .radius = 0}, {.x = x, .y = kLeast}, false)) << x;
  }
}

TEST(CentredInterval, EndsAtTheLastDoublesWithinReach) {
  for (std::uint64_t seed = 0; seed < 5000; ++seed) {
    Dice dice(seed);
    const double centre = dice.real(50, 1000) * dice.pick(std::array{-1.0, 1.0});
    const double length = dice.one_in(4) ? dice.whole(0, 9) : dice.real(0.01, 90);
    const auto is_within = [&](double x) {
      const Wide twice = 2 * (fixed(x) - fixed(centre));
      return -fixed(length) <= twice && twice <= fixed(length);
    };
    const auto [low, high] = centred_interval(centre, length);
    ASSERT_TRUE(is_within(low) && is_within(high)) << "seed " << seed;
    ASSERT_FALSE(is_within(std::nextafter(low, -kLargest))) << "seed " << seed;
    ASSERT_FALSE(is_within(std::nextafter(high, kLargest))) << "seed " << seed;
  }
}

TEST(CentredInterval, IsRightAtBothEndsOfTheDoubles) {
  EXPECT_EQ(centred_interval(0, 3 * kLeast).xmax, kLeast);
  EXPECT_EQ(centred_interval(0, 3 * kLeast).xmin, -kLeast);
  EXPECT_EQ(centred_interval(-kLeast, 2).xmax, std::nextafter(1.0, 0.0));
  EXPECT_EQ(centred_interval(kLargest, kLargest).xmax, kLargest);
  EXPECT_EQ(centred_interval(kLargest, kLargest).xmin, kLargest / 2);
  EXPECT_EQ(centred_interval(-kLargest, kLargest).xmin, -kLargest);
}

}  // namespace
}  // namespace maxexposure::test

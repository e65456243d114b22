// Sectors in the plane, against the angle of every pair.
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/geometry.hpp"
#include "support/all_pairs.hpp"
#include "support/dice.hpp"

namespace maxexposure::test {
namespace {

/// On a small lattice, a point is on an edge of whole degrees or far further from it than the margin.
bool holds(const Sector& sector, Point point) {
  const double east = point.x - sector.centre.x;
  const double north = point.y - sector.centre.y;
  if (east == 0 && north == 0) return true;
  const double aside = std::remainder(std::atan2(east, north) * 180 / std::numbers::pi - sector.azimuth, 360);
  return east * east + north * north <= sector.radius * sector.radius &&
         std::abs(aside) <= sector.beamwidth / 2 + 1e-9;
}

TEST(Sectors, MatchTheAnglesOnALattice) {
  std::vector<Point> points;
  for (int x = -15; x <= 15; ++x) {
    for (int y = -15; y <= 15; ++y) points.push_back({.x = 1.0 * x, .y = 1.0 * y});
  }
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    std::vector<Sector> sectors(6);
    for (Sector& sector : sectors) {
      const int step = dice.one_in(3) ? 1 : 15;
      sector = {.centre = {.x = dice.whole(-6, 6), .y = dice.whole(-6, 6)},
                .radius = dice.whole(0, 13),
                .azimuth = step * dice.whole(-360 / step, 360 / step),
                .beamwidth = 2 * step * dice.whole(1, 180 / step)};
    }
    ASSERT_TRUE(
        matches_all_pairs(cover({.points = points, .ranges = sectors}), points.size(), sectors.size(),
                          [&](Index range, Index point) { return holds(sectors[range], points[point]); }))
        << "seed " << seed;
  }
}

TEST(Sectors, HoldADiagonalEdgeAndNothingBesideIt) {
  const std::vector<Sector> sectors = {
      {.centre = {.x = 0, .y = 0}, .radius = 1, .azimuth = 0, .beamwidth = 90}};
  const Coverage coverage =
      cover({.points = {{.x = 0.1, .y = 0.1}, {.x = std::nextafter(0.1, 1.0), .y = 0.1}}, .ranges = sectors});
  EXPECT_EQ(ranges_holding(coverage, 0).size(), 1);
  EXPECT_EQ(ranges_holding(coverage, 1).size(), 0);
}

}  // namespace
}  // namespace maxexposure::test

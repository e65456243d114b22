// The join on Earth against the geodesic distance of every pair, with no filter.
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <gtest/gtest.h>

#include "geometry/earth.hpp"
#include "geometry/geocentric.hpp"
#include "maxexposure/geometry.hpp"
#include "support/all_pairs.hpp"
#include "support/dice.hpp"

namespace maxexposure::test {
namespace {

double metres_between(Point a, Point b) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(a.y, a.x, b.y, b.x, metres);
  return metres;
}

Point travel(Point from, double azimuth, double metres) {
  Point to;
  GeographicLib::Geodesic::WGS84().Direct(from.y, from.x, azimuth, metres, to.y, to.x);
  return to;
}

testing::AssertionResult matches_distances(const std::vector<Point>& points,
                                           const std::vector<GeodesicDisk>& disks) {
  const Coverage coverage = cover({.points = points, .ranges = disks}, {}, {.threads = 3});
  return matches_all_pairs(coverage, points.size(), disks.size(), [&](Index range, Index point) {
    return metres_between(disks[range].centre, points[point]) <= disks[range].metres;
  });
}

/// Often a pole, or on the antimeridian or the equator.
Point awkward_place(Dice& dice) {
  return {
      .x = dice.one_in(2) ? dice.real(-360, 360) : dice.pick(std::array{-180.0, 180.0, 179.9999, 0.0, 360.0}),
      .y = dice.one_in(2) ? dice.real(-90, 90) : dice.pick(std::array{-90.0, 90.0, 89.9999, 0.0, 0.0})};
}

/// Meridians bend most and the equator least, so the filter is tightest along them.
Point near_boundary(const GeodesicDisk& disk, Dice& dice) {
  const double azimuth = dice.one_in(2) ? 90 * dice.whole(0, 3) : dice.real(0, 360);
  const double offset = dice.whole(-1, 1) * std::pow(10.0, dice.real(-9, 5));
  return travel(disk.centre, azimuth, disk.metres + offset);
}

TEST(Geodesic, MatchesDistancesNextToBoundariesOfAnySize) {
  constexpr std::array kRadii = {0.0, 1e-7, 0.01,    1.0,          5e3, 230e3, 3e6,
                                 1e7, 19e6, 19.95e6, 20'003'931.0, 3e7, 1e300};
  for (std::uint64_t seed = 0; seed < 260; ++seed) {
    Dice dice(seed);
    const std::vector<GeodesicDisk> disks = {
        {.centre = awkward_place(dice), .metres = kRadii.at(seed % kRadii.size())},
        {.centre = awkward_place(dice), .metres = dice.real(0, 20.1e6)}};
    std::vector<Point> points = {disks[0].centre,
                                 {.x = std::fmod(disks[0].centre.x + 180, 360), .y = -disks[0].centre.y}};
    for (int i = 0; i < 200; ++i) {
      points.push_back(dice.one_in(8) ? awkward_place(dice) : near_boundary(dice.pick(disks), dice));
    }
    ASSERT_TRUE(matches_distances(points, disks)) << "seed " << seed;
  }
}

TEST(Geodesic, MatchesDistancesInCrowdsAtThePolesAndTheAntimeridian) {
  constexpr std::array<Point, 4> kMiddles = {
      {{.x = 0, .y = 90}, {.x = 77, .y = -90}, {.x = 180, .y = 0}, {.x = -180, .y = 65}}};
  for (std::size_t seed = 0; seed < kMiddles.size(); ++seed) {
    Dice dice(seed);
    const auto place = [&] {
      const double azimuth = dice.real(0, 360);
      return travel(kMiddles.at(seed), azimuth, dice.real(0, 500e3));
    };
    std::vector<GeodesicDisk> disks(12);
    for (GeodesicDisk& disk : disks) disk = {.centre = place(), .metres = dice.real(0, 400e3)};
    std::vector<Point> points(100, kMiddles.at(seed));
    while (points.size() < 6000)
      points.push_back(dice.one_in(4) ? near_boundary(dice.pick(disks), dice) : place());
    ASSERT_TRUE(matches_distances(points, disks)) << "seed " << seed;
  }
}

// Each point is placed at a known bearing and distance, so nothing is measured back.
TEST(Geodesic, SectorsHoldThePointsOnTheirBearings) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    const GeodesicSector sector{.centre = awkward_place(dice),
                                .metres = std::pow(10.0, dice.real(2, 7)),
                                .azimuth = dice.real(-360, 360),
                                .beamwidth = dice.one_in(9) ? 180 : dice.real(1, 359)};
    std::vector<Point> points = {sector.centre};
    std::vector<bool> is_inside = {true};
    for (int i = 0; i < 200; ++i) {
      const double aside =
          dice.one_in(2) ? dice.real(0, 180) : sector.beamwidth / 2 + dice.pick(std::array{-1e-4, 1e-4});
      const double share = dice.one_in(2) ? dice.real(0.1, 1.3) : dice.pick(std::array{1 - 1e-7, 1 + 1e-7});
      points.push_back(
          travel(sector.centre, sector.azimuth + (i % 2 == 0 ? aside : -aside), share * sector.metres));
      is_inside.push_back(aside < sector.beamwidth / 2 && share < 1);
    }
    const Coverage coverage = cover({.points = points, .ranges = std::vector{sector}});
    ASSERT_TRUE(matches_all_pairs(coverage, points.size(), 1,
                                  [&](Index, Index point) -> bool { return is_inside[point]; }))
        << "seed " << seed;
  }
}

TEST(Geocentric, IsWellWithinTheMarginOfTheFilter) {
  const Geocentric geocentric;
  Dice dice(1);
  for (int i = 0; i < 50'000; ++i) {
    const Point place = i % 2 == 0 ? Point{.x = dice.real(-360, 360), .y = dice.real(-90, 90)}
                                   : Point{.x = dice.whole(-720, 720) / 2, .y = dice.whole(-180, 180) / 2};
    Point across;
    double up = 0;
    GeographicLib::Geocentric::WGS84().Forward(place.y, place.x, 0, across.x, across.y, up);
    const auto [x, y, z] = geocentric(place);
    ASSERT_LT(std::hypot(x - across.x, y - across.y, z - up), 1e-8) << place.x << ", " << place.y;
  }
}

TEST(Geodesic, IncludesItsBoundaryAndNothingMore) {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Dice dice(seed);
    const Point centre = awkward_place(dice);
    const double azimuth = 45 * dice.whole(0, 7);
    const Point point = travel(centre, azimuth, std::pow(10.0, dice.real(-3, 7.3)));
    const double metres = metres_between(centre, point);
    const std::vector<GeodesicDisk> disks = {{.centre = centre, .metres = std::nextafter(metres, 0.0)},
                                             {.centre = centre, .metres = metres}};
    ASSERT_EQ(ranges_holding(cover({.points = {point}, .ranges = disks}), 0), std::vector<Index>{1})
        << "seed " << seed;
  }
}

TEST(Geodesic, KnowsOnePlaceUnderSeveralNames) {
  const std::vector<GeodesicDisk> disks = {{.centre = {.x = 180, .y = 10}, .metres = 0},
                                           {.centre = {.x = 25, .y = 90}, .metres = 0}};
  const Coverage coverage = cover({.points = {{.x = -180, .y = 10}, {.x = -130, .y = 90}}, .ranges = disks});
  EXPECT_EQ(ranges_holding(coverage, 0), std::vector<Index>{0});
  EXPECT_EQ(ranges_holding(coverage, 1), std::vector<Index>{1});
}

TEST(Geodesic, MeasuresOnTheEllipsoidAcrossTheAntimeridian) {
  // A degree is 111,319 m along the equator, and 110,574 m north from it.
  const std::vector<GeodesicDisk> disks = {{.centre = {.x = 179.5, .y = 0}, .metres = 111'000},
                                           {.centre = {.x = 179.5, .y = 0}, .metres = 111'320}};
  const Coverage coverage = cover({.points = {{.x = -179.5, .y = 0}, {.x = 179.5, .y = 1}}, .ranges = disks});
  EXPECT_EQ(ranges_holding(coverage, 0), std::vector<Index>{1});
  EXPECT_EQ(ranges_holding(coverage, 1), (std::vector<Index>{0, 1}));
}

TEST(Earth, TheQuickLengthOfASegmentIsTheGeodesics) {
  Dice dice(1);
  for (int i = 0; i < 20'000; ++i) {
    const Point from{.x = dice.real(-180, 180), .y = dice.one_in(9) ? dice.real(89, 90) : dice.real(-90, 90)};
    const double metres = std::pow(10, dice.real(-1, 7));
    ASSERT_NEAR(geodesic_metres(from, travel(from, dice.real(0, 360), metres)), metres, 1e-9 * metres + 2e-8)
        << from.x << " " << from.y;
  }
}

}  // namespace
}  // namespace maxexposure::test

// The sweep against GEOS, and the tree of edges against the bands, on grids where much touches and lines up.
#include "geometry/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "geometry/edge_index.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/geos_polygon.hpp"
#include "geometry/predicates.hpp"
#include "geometry/rings.hpp"
#include "support/dice.hpp"

namespace maxexposure::test {
namespace {

constexpr std::int64_t kSweptSide = 24;

/// Mostly in order round its centre, in either direction.
std::vector<Point> grid_ring(Dice& dice, std::int64_t reach) {
  const auto near_middle = [&] { return dice.whole(reach, kSweptSide - reach); };
  const Point centre{.x = near_middle(), .y = near_middle()};
  std::vector<Point> ring(3 + dice.below(reach > 4 ? 10 : 2));
  for (Point& corner : ring)
    corner = {.x = centre.x + dice.whole(-reach, reach), .y = centre.y + dice.whole(-reach, reach)};
  if (!dice.one_in(8))
    std::ranges::sort(ring, {}, [&](Point at) { return std::atan2(at.y - centre.y, at.x - centre.x); });
  if (dice.one_in(2)) std::ranges::reverse(ring);
  ring.push_back(ring.front());
  return ring;
}

std::vector<PolygonPart> grid_polygon(Dice& dice) {
  std::vector<PolygonPart> parts = {{.shell = grid_ring(dice, kSweptSide / 2)}};
  for (std::size_t more = dice.below(4); more > 0; --more) {
    std::vector<Point> ring = grid_ring(dice, dice.between(1, 7));
    if (dice.one_in(3)) {
      parts.push_back({.shell = std::move(ring)});
    } else {
      parts[dice.below(parts.size())].holes.push_back(std::move(ring));
    }
  }
  return parts;
}

/// Whether a corner lies on an edge of another ring.
bool rings_touch(const std::vector<PolygonPart>& parts) {
  bool found = false;
  for_each_ring(parts, [&](std::span<const Point> ring) {
    for_each_ring(parts, [&](std::span<const Point> other) {
      for (std::size_t i = 1; i < ring.size() && ring.data() != other.data(); ++i) {
        found |= std::ranges::any_of(other, [&](Point at) {
          return side_of(ring[i - 1], ring[i], at) == 0 && box_between(ring[i - 1], ring[i]).meets(box_between(at, at));
        });
      }
    });
  });
  return found;
}

TEST(Sweep, AgreesWithGeosUnlessRingsTouch) {
  Dice dice(1);
  std::size_t valid_with_several_rings = 0;
  for (int round = 0; round < 20'000; ++round) {
    const std::vector<PolygonPart> parts = grid_polygon(dice);
    const bool is_valid = is_plainly_valid(parts);
    ASSERT_EQ(is_valid, invalidity(parts).empty() && !rings_touch(parts)) << "round " << round;
    valid_with_several_rings += is_valid && parts.size() + parts[0].holes.size() > 2 ? 1 : 0;
  }
  EXPECT_GT(valid_with_several_rings, 50U);
}

TEST(Sweep, KnowsIslandsInLakes) {
  const auto square = [](double r) { return std::vector<Point>{{-r, -r}, {r, -r}, {r, r}, {-r, r}, {-r, -r}}; };
  using Nested = std::vector<PolygonPart>;
  EXPECT_TRUE(is_plainly_valid(Nested{{square(4), {square(3)}}, {square(2), {square(1)}}}));
  EXPECT_FALSE(is_plainly_valid(Nested{{square(4), {square(1)}}, {square(3), {square(2)}}}));
  EXPECT_FALSE(is_plainly_valid(Nested{{square(4), {square(3), square(1)}}, {square(2), {}}}));
}

TEST(EdgeTree, HoldsWhatTheBandsHold) {
  Dice dice(2);
  for (int tried = 0; tried < 300;) {
    const std::vector<PolygonPart> parts = grid_polygon(dice);
    if (!is_plainly_valid(parts)) continue;
    ++tried;
    const EdgeIndex bands(parts);
    const EdgeTree tree(parts);
    for (int x = -1; x <= 2 * kSweptSide + 1; ++x) {
      for (int y = -1; y <= 2 * kSweptSide + 1; ++y) {
        const Point at{.x = x / 2.0, .y = y / 2.0};
        ASSERT_EQ(tree.holds(at), bands.reaches(at)) << tried << ": " << at.x << ", " << at.y;
      }
    }
  }
}

TEST(EdgeTree, ServesASpikyPolygonWithManyPoints) {
  constexpr int kCorners = 4000;
  Dice dice(3);
  std::vector<PolygonPart> star(1);
  for (int i = 0; i < kCorners; ++i) {
    const double radius = i % 2 == 0 ? dice.real(0.05, 0.1) : dice.real(0.9, 1);
    const double angle = 2 * std::numbers::pi * i / kCorners;
    star[0].shell.push_back({.x = radius * std::cos(angle), .y = radius * std::sin(angle)});
  }
  star[0].shell.push_back(star[0].shell.front());
  const EdgeIndex bands(star);
  const EdgeIndex with_tree(star, 1'000'000);
  const Box<2> corner = box_between({0.9, 0.9}, {0.91, 0.91});
  ASSERT_NE(with_tree.may_cross(corner), bands.may_cross(corner));
  for (const Point at : star[0].shell) {
    const Point other{.x = dice.real(-1, 1), .y = at.y};
    ASSERT_TRUE(with_tree.reaches(at));
    ASSERT_EQ(with_tree.reaches(other), bands.reaches(other));
  }
}

}  // namespace
}  // namespace maxexposure::test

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
    for (Point& corner : std::span(ring).first(dice.below(3))) {
      const PolygonPart other = dice.pick(parts);
      corner = dice.pick(other.holes.empty() || dice.one_in(2) ? other.shell : dice.pick(other.holes));
    }
    ring.back() = ring.front();
    if (dice.one_in(3)) {
      parts.push_back({.shell = std::move(ring)});
    } else {
      parts[dice.below(parts.size())].holes.push_back(std::move(ring));
    }
  }
  return parts;
}

/// Whether a corner lies on an edge of another ring, between its ends.
bool rings_touch(const std::vector<PolygonPart>& parts) {
  bool found = false;
  for_each_ring(parts, [&](std::span<const Point> ring) {
    for_each_ring(parts, [&](std::span<const Point> other) {
      for (std::size_t i = 1; i < ring.size() && ring.data() != other.data(); ++i) {
        found |= std::ranges::any_of(other, [&](Point at) {
          const auto is_at = [&](Point end) { return end.x == at.x && end.y == at.y; };
          return !is_at(ring[i - 1]) && !is_at(ring[i]) && side_of(ring[i - 1], ring[i], at) == 0 &&
                 box_between(ring[i - 1], ring[i]).meets(box_between(at, at));
        });
      }
    });
  });
  return found;
}

TEST(Sweep, AgreesWithGeosUnlessACornerTouchesAnEdge) {
  Dice dice(1);
  std::size_t valid_with_several_rings = 0;
  for (int round = 0; round < 50'000; ++round) {
    const std::vector<PolygonPart> parts = grid_polygon(dice);
    const bool is_valid = is_plainly_valid(parts);
    ASSERT_EQ(is_valid, invalidity(parts).empty() && !rings_touch(parts)) << "round " << round;
    valid_with_several_rings += is_valid && parts.size() + parts[0].holes.size() > 2 ? 1 : 0;
  }
  EXPECT_GT(valid_with_several_rings, 50U);
}

TEST(Sweep, KnowsIslandsInLakes) {
  const auto square = [](double r) {
    return std::vector<Point>{{-r, -r}, {r, -r}, {r, r}, {-r, r}, {-r, -r}};
  };
  using Nested = std::vector<PolygonPart>;
  EXPECT_TRUE(is_plainly_valid(Nested{{square(4), {square(3)}}, {square(2), {square(1)}}}));
  EXPECT_FALSE(is_plainly_valid(Nested{{square(4), {square(1)}}, {square(3), {square(2)}}}));
  EXPECT_FALSE(is_plainly_valid(Nested{{square(4), {square(3), square(1)}}, {square(2), {}}}));
}

TEST(Sweep, LetsALargePolygonBeClippedAtTheAntimeridian) {
  std::vector<PolygonPart> comb = {
      {.shell = {{170, 0}}, .holes = {{{171, 1}, {172, 1}, {172, 2}, {171, 1}}}}};
  for (int tooth = 0; tooth < 200; ++tooth)
    comb[0].shell.insert(comb[0].shell.end(), {{185, tooth / 4.0}, {175, tooth / 4.0 + 0.125}});
  comb[0].shell.insert(comb[0].shell.end(), {{170, 50}, {170, 0}});
  const std::vector<PolygonPart> pieces = cut_at_antimeridian(comb);
  EXPECT_EQ(pieces.size(), 201U);
  const EdgeIndex before(comb);
  const EdgeIndex after(pieces);
  Dice dice(4);
  for (int i = 0; i < 5000; ++i) {
    const Point at{.x = dice.real(169, 186), .y = dice.real(-1, 51)};
    ASSERT_EQ(after.reaches({.x = std::remainder(at.x, 360), .y = at.y}), before.reaches(at));
  }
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
  ASSERT_TRUE(with_tree.has_tree() && !bands.has_tree());
  for (const Point at : star[0].shell) {
    const Point other{.x = dice.real(-1, 1), .y = at.y};
    ASSERT_TRUE(with_tree.reaches(at));
    ASSERT_EQ(with_tree.reaches(other), bands.reaches(other));
  }
}

}  // namespace
}  // namespace maxexposure::test

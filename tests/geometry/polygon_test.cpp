// Polygons against winding numbers in integer arithmetic, on whole coordinates.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/geometry.hpp"
#include "support/all_pairs.hpp"
#include "support/dice.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Ring = std::vector<Point>;
using Wide = __int128_t;

/// Positive where c is left of the line from a to b. All three are whole.
Wide turn(Point a, Point b, Point c) {
  const auto minus = [](double p, double q) { return static_cast<Wide>(p) - static_cast<Wide>(q); };
  return minus(b.x, a.x) * minus(c.y, a.y) - minus(b.y, a.y) * minus(c.x, a.x);
}

enum class Side : std::uint8_t { outside, boundary, inside };

Side side_of(const Ring& ring, Point point) {
  int winding = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point a = ring[i - 1];
    const Point b = ring[i];
    const Wide left = turn(a, b, point);
    if (left == 0 && std::min(a.x, b.x) <= point.x && point.x <= std::max(a.x, b.x) &&
        std::min(a.y, b.y) <= point.y && point.y <= std::max(a.y, b.y)) {
      return Side::boundary;
    }
    if (a.x <= point.x && point.x < b.x && left < 0) ++winding;
    if (b.x <= point.x && point.x < a.x && left > 0) --winding;
  }
  return winding == 0 ? Side::outside : Side::inside;
}

bool holds(const Polygon& polygon, Point point) {
  return std::ranges::any_of(polygon.parts, [&](const PolygonPart& part) {
    return side_of(part.shell, point) != Side::outside &&
           std::ranges::none_of(part.holes,
                                [&](const Ring& hole) { return side_of(hole, point) == Side::inside; });
  });
}

/// A corner on each of 16 rays, from `least` to `most` steps out. A star of smaller steps lies within it.
Ring star(Point centre, std::int64_t least, std::int64_t most, Dice& dice) {
  Ring rays = {{2, 0}, {2, 1}, {2, 2}, {1, 2}};
  for (std::size_t i = 0; i < 12; ++i) rays.push_back({.x = -rays[i].y, .y = rays[i].x});
  Ring ring;
  for (const Point ray : rays) {
    const double steps = dice.whole(least, most);
    ring.push_back({.x = centre.x + steps * ray.x, .y = centre.y + steps * ray.y});
  }
  ring.push_back(ring.front());
  if (dice.one_in(2)) std::ranges::reverse(ring);
  return ring;
}

/// A star, perhaps with a hole, an island in the hole, and a second star beside it.
Polygon stars(Dice& dice) {
  const Point centre{.x = dice.whole(-20, 20), .y = dice.whole(-20, 20)};
  Polygon polygon{.parts = {{.shell = star(centre, 7, 12, dice)}}};
  if (!dice.one_in(3)) {
    polygon.parts[0].holes.push_back(star(centre, 3, 6, dice));
    if (dice.one_in(2)) polygon.parts.push_back({.shell = star(centre, 1, 2, dice)});
  }
  if (dice.one_in(2)) polygon.parts.push_back({.shell = star({centre.x + 35, centre.y}, 1, 5, dice)});
  return polygon;
}

Ring box(double xmin, double ymin, double xmax, double ymax) {
  return {{xmin, ymin}, {xmax, ymin}, {xmax, ymax}, {xmin, ymax}, {xmin, ymin}};
}

testing::AssertionResult matches(const Coverage& coverage, const std::vector<Point>& points,
                                 const std::vector<Polygon>& polygons) {
  return matches_all_pairs(coverage, points.size(), polygons.size(),
                           [&](Index range, Index point) { return holds(polygons[range], points[point]); });
}

TEST(Polygons, MatchWindingNumbersOnALattice) {
  std::size_t on_boundary = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    std::vector<Polygon> polygons(1 + dice.below(5));
    std::ranges::generate(polygons, [&] { return stars(dice); });
    // Points in a small patch make boxes that a polygon holds whole, or misses inside its bounds.
    const std::int64_t reach = dice.pick(std::array{2, 8, 50});
    std::vector<Point> points(dice.below(200));
    for (Point& point : points) {
      point = {.x = dice.whole(-reach, reach), .y = dice.whole(-reach, reach)};
      on_boundary += side_of(polygons[0].parts[0].shell, point) == Side::boundary ? 1 : 0;
    }
    ASSERT_TRUE(matches(cover({.points = points, .ranges = polygons}), points, polygons)) << "seed " << seed;
  }
  EXPECT_GT(on_boundary, 100);
}

TEST(Polygons, MatchWindingNumbersWithAnyThreads) {
  Dice dice(1);
  std::vector<Polygon> polygons(6);
  std::ranges::generate(polygons, [&] { return stars(dice); });
  std::vector<Point> points;
  for (int x = -45; x <= 45; ++x) {
    for (int y = -45; y <= 45; ++y) points.push_back({.x = 1.0 * x, .y = 1.0 * y});
  }
  for (const unsigned threads : {1U, 4U}) {
    const Coverage coverage = cover({.points = points, .ranges = polygons}, {}, {.threads = threads});
    EXPECT_TRUE(matches(coverage, points, polygons)) << threads << " threads";
  }
}

TEST(Polygons, DecidePointsThatPlainDoublesPutOnAnEdge) {
  std::size_t misjudged = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    // Successive convergents of a continued fraction span a parallelogram of area 1.
    Point near{.x = 1, .y = 0};
    Point far{.x = 1, .y = 1};
    while (far.x < 0x1p47) {
      const double term = dice.whole(1, 3);
      near = std::exchange(far, {.x = term * far.x + near.x, .y = term * far.y + near.y});
    }
    const Point from{.x = dice.whole(-(1LL << 50), 1LL << 50), .y = dice.whole(-(1LL << 50), 1LL << 50)};
    const auto at = [&](double fars, double nears) {
      return Point{.x = from.x + fars * far.x + nears * near.x, .y = from.y + fars * far.y + nears * near.y};
    };
    const Point to = at(2, 0);
    const std::vector<Polygon> polygons = {{.parts = {{.shell = {from, to, {to.x, from.y}, from}}}},
                                           {.parts = {{.shell = {from, to, {from.x, to.y}, from}}}}};
    const std::vector points = {at(1, 0), at(0, 1), at(1, 1), at(1, -1), at(2, -1)};
    misjudged += far.x * near.y == far.y * near.x ? 1 : 0;
    ASSERT_TRUE(matches(cover({.points = points, .ranges = polygons}), points, polygons)) << "seed " << seed;
  }
  EXPECT_GT(misjudged, 250);
}

TEST(Polygons, OnEarthMatchThePlaneAcrossTheAntimeridian) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const double side = dice.pick(std::array{-180.0, 180.0});
    const Polygon flat{
        .parts = {{.shell = star({side, 0}, 7, 12, dice), .holes = {star({side, 0}, 3, 6, dice)}}}};
    std::vector<Point> unwrapped(300);
    std::vector<Point> points;
    for (Point& point : unwrapped) {
      point = {.x = side + dice.whole(-25, 25), .y = dice.whole(-25, 25)};
      points.push_back({.x = dice.one_in(2) ? point.x : point.x - 2 * side, .y = point.y});
    }
    const Coverage coverage = cover({.points = points, .ranges = std::vector<LonLatPolygon>{{flat.parts}}});
    ASSERT_TRUE(matches(coverage, unwrapped, {flat})) << "seed " << seed;
  }
}

TEST(Polygons, DoNotWrapInThePlane) {
  const Coverage coverage = cover(
      {.points = {{-175, 0}, {185, 0}}, .ranges = std::vector<Polygon>{{.parts = {{box(170, -5, 190, 5)}}}}});
  EXPECT_THAT(ranges_holding(coverage, 0), IsEmpty());
  EXPECT_THAT(ranges_holding(coverage, 1), ElementsAre(0));
}

template <class Shape = Polygon>
std::string refusal_of(const std::vector<PolygonPart>& parts) {
  const std::vector<Shape> ranges = {{.parts = {{box(0, 0, 1, 1)}}}, {.parts = parts}};
  return message_of<InputError>([&] { cover({.points = {{0, 0}}, .ranges = ranges}); });
}

TEST(Polygons, AreRefusedWithTheCause) {
  EXPECT_EQ(refusal_of({}), "range 1: the polygon is empty");
  EXPECT_EQ(refusal_of({{.shell = {{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}}}}),
            "range 1: the polygon is not valid: self-intersection at (1 1)");
  EXPECT_THAT(refusal_of({{.shell = box(0, 0, 1, 1), .holes = {{}}}}), HasSubstr("has no corners"));
  EXPECT_THAT(refusal_of({{.shell = {{0, 0}, {1, 0}, {1, 1}, {0, 1}}}}), HasSubstr("does not end there"));
  EXPECT_THAT(refusal_of({{.shell = {{0, 0}, {1, 0}, {0, 0}}}}), HasSubstr("fewer than 3 corners"));
  EXPECT_THAT(refusal_of({{.shell = box(0, 0, 1, 1), .holes = {box(2, 2, 3, 3)}}}),
              HasSubstr("hole lies outside"));
  EXPECT_THAT(refusal_of({{box(0, 0, 9, 9)}, {box(2, 2, 3, 3)}}), HasSubstr("nested shells"));
  EXPECT_THAT(refusal_of({{box(0, 0, std::numeric_limits<double>::quiet_NaN(), 1)}}),
              HasSubstr("not finite"));
  EXPECT_THAT(refusal_of({{box(0, 0, 1e200, 1)}}), HasSubstr("beyond 1e100"));
  EXPECT_THAT(refusal_of<LonLatPolygon>({{box(0, 0, 1, 91)}}), HasSubstr("latitude beyond 90"));
}

}  // namespace
}  // namespace maxexposure::test

// The planar join against all pairs. Coordinates are whole numbers times a power of two, so that the doubles
// are exact and integer arithmetic gives the true answer.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/geometry.hpp"
#include "support/all_pairs.hpp"
#include "support/dice.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using Wide = __int128_t;

struct Node {
  std::int64_t x = 0;
  std::int64_t y = 0;
};

/// A disk, or the square or the interval around it.
struct Reach {
  Node centre;
  std::int64_t radius = 0;
};

struct Scene {
  std::vector<Node> nodes;
  std::vector<Reach> reaches;
  int exponent = 0;

  [[nodiscard]] double at(std::int64_t value) const {
    return std::ldexp(static_cast<double>(value), exponent);
  }
  [[nodiscard]] Point at(Node node) const { return {.x = at(node.x), .y = at(node.y)}; }
};

// Squares of these are subnormal, vanish, come near the largest double, or overflow.
constexpr std::array kExponents = {0, -1074, -1040, -570, -540, -510, -20, 460, 495, 510, 970};

/// Repeated places, tight clusters, and points on and next to the boundaries.
Scene make_scene(std::uint64_t seed, std::size_t point_count) {
  Dice dice(seed);
  const std::int64_t root = dice.pick(std::array<std::int64_t, 4>{3, 12, 1'000, 20'000'000});
  const std::int64_t extent = 2 * root * root;
  const auto anywhere = [&] {
    return Node{.x = dice.between(-extent, extent), .y = dice.between(-extent, extent)};
  };
  const auto near = [&](Node node, std::int64_t most) {
    return Node{.x = node.x + dice.between(-most, most), .y = node.y + dice.between(-most, most)};
  };
  Scene scene{.nodes = {}, .reaches = {}, .exponent = kExponents.at(seed % kExponents.size())};
  std::vector<Node> on_edges;
  for (std::size_t left = 1 + dice.below(40); left > 0; --left) {
    const std::int64_t m = dice.between(0, root);  // These make a Pythagorean triple.
    const std::int64_t n = dice.between(0, m);
    const Node centre = anywhere();
    const std::int64_t radius = m * m + n * n;
    scene.reaches.insert(scene.reaches.end(), dice.one_in(8) ? 2 : 1, {.centre = centre, .radius = radius});
    on_edges.push_back({.x = centre.x + m * m - n * n, .y = centre.y - 2 * m * n});
    on_edges.push_back({.x = centre.x + dice.pick(std::array{-radius, radius}), .y = centre.y});
    on_edges.push_back({.x = centre.x, .y = centre.y + dice.pick(std::array{-radius, radius})});
  }
  while (scene.nodes.size() < point_count) {
    const std::int64_t spread = dice.pick(std::array{0, 1, 30});
    const Node middle = dice.one_in(3) ? anywhere() : dice.pick(on_edges);
    for (std::size_t left = dice.one_in(200) ? dice.below(point_count / 2 + 1) : 1; left > 0; --left) {
      scene.nodes.push_back(near(middle, spread));
    }
  }
  dice.shuffle(scene.nodes);
  return scene;
}

/// `shape_of` turns a reach into a range, and `holds` decides from a point's offset and the radius.
template <class ShapeOf, class Holds>
void expect_all_pairs(const ShapeOf& shape_of, const Holds& holds) {
  for (std::uint64_t seed = 0; seed < 132; ++seed) {
    const Scene scene = make_scene(seed, seed < kExponents.size() ? 9000 : 3 * seed);
    std::vector<Point> points;
    points.reserve(scene.nodes.size());
    for (const Node node : scene.nodes) points.push_back(scene.at(node));
    std::vector<decltype(shape_of(scene, Reach{}))> ranges;
    ranges.reserve(scene.reaches.size());
    for (const Reach& reach : scene.reaches) ranges.push_back(shape_of(scene, reach));

    const Coverage coverage =
        cover({.points = points, .ranges = ranges}, {}, {.threads = static_cast<unsigned>(seed % 4)});
    ASSERT_TRUE(matches_all_pairs(coverage, points.size(), ranges.size(),
                                  [&](Index range, Index point) {
                                    const auto& [centre, radius] = scene.reaches[range];
                                    return holds(Node{.x = scene.nodes[point].x - centre.x,
                                                      .y = scene.nodes[point].y - centre.y},
                                                 radius);
                                  }))
        << "seed " << seed;
  }
}

TEST(Cover, MatchesAllPairsForDisks) {
  expect_all_pairs(
      [](const Scene& scene, const Reach& reach) {
        return Disk{.centre = scene.at(reach.centre), .radius = scene.at(reach.radius)};
      },
      [](Node offset, std::int64_t radius) {
        return Wide{offset.x} * offset.x + Wide{offset.y} * offset.y <= Wide{radius} * radius;
      });
}

TEST(Cover, MatchesAllPairsForRectangles) {
  expect_all_pairs(
      [](const Scene& scene, const Reach& reach) {
        return Rectangle{.xmin = scene.at(reach.centre.x - reach.radius),
                         .ymin = scene.at(reach.centre.y - reach.radius),
                         .xmax = scene.at(reach.centre.x + reach.radius),
                         .ymax = scene.at(reach.centre.y + reach.radius)};
      },
      [](Node offset, std::int64_t radius) {
        return std::abs(offset.x) <= radius && std::abs(offset.y) <= radius;
      });
}

TEST(Cover, MatchesAllPairsForIntervals) {
  expect_all_pairs(
      [](const Scene& scene, const Reach& reach) {
        return Interval{.xmin = scene.at(reach.centre.x - reach.radius),
                        .xmax = scene.at(reach.centre.x + reach.radius)};
      },
      [](Node offset, std::int64_t radius) { return std::abs(offset.x) <= radius; });
}

TEST(Cover, MatchesAllPairsOnThreadsWhereOneBucketHoldsACrowd) {
  // A far point puts all others in one bucket, and more circles cross a small cell than a mask has bits.
  Dice dice(1);
  std::vector<Point> points(70'000);
  for (Point& point : points) point = {.x = dice.whole(0, 400), .y = dice.whole(0, 400)};
  points.push_back({.x = 1e7, .y = -1e7});
  std::vector<Disk> disks(90);
  for (Disk& disk : disks) {
    disk = {.centre = {.x = dice.whole(195, 205), .y = dice.whole(195, 205)}, .radius = dice.whole(147, 153)};
  }
  const Coverage coverage = cover({.points = points, .ranges = disks}, {}, {.threads = 2});
  EXPECT_TRUE(matches_all_pairs(coverage, points.size(), disks.size(), [&](Index range, Index point) {
    const double dx = points[point].x - disks[range].centre.x;
    const double dy = points[point].y - disks[range].centre.y;
    return dx * dx + dy * dy <= disks[range].radius * disks[range].radius;
  }));
}

TEST(Cover, GivesTheSameBitsWithAnyThreads) {
  Dice dice(1);
  const auto place = [&] { return Point{.x = dice.real(0, 1), .y = dice.real(0, 1)}; };
  std::vector<Disk> disks(30);
  for (Disk& disk : disks) disk = {.centre = place(), .radius = dice.real(0, 0.4)};
  Layout layout{.points = std::vector<Point>(80'000), .ranges = disks};
  for (Point& point : layout.points) point = place();
  std::vector<double> weights(layout.points.size());
  for (double& weight : weights) weight = std::pow(10.0, dice.real(-6, 12));

  const Coverage first = cover(layout, weights, {.threads = 1});
  for (const unsigned threads : {0U, 2U, 9U}) {
    SCOPED_TRACE(testing::Message() << threads << " threads");
    const Coverage other = cover(layout, weights, {.threads = threads});
    ASSERT_EQ(other.total_weight(), first.total_weight());
    for (Index point = 0; point < first.point_count(); ++point) {
      ASSERT_EQ(other.group_of(point), first.group_of(point));
    }
    for (Index group = 0; group < first.group_count(); ++group) {
      ASSERT_TRUE(std::ranges::equal(other.ranges_of(group), first.ranges_of(group)));
      ASSERT_EQ(other.weight_of(group), first.weight_of(group));
    }
  }
}

TEST(Cover, TakesNoPointsOrNoRanges) {
  const auto never = [](Index, Index) { return false; };
  EXPECT_TRUE(matches_all_pairs(cover({.points = {}, .ranges = std::vector<Disk>(2)}), 0, 2, never));
  EXPECT_TRUE(matches_all_pairs(cover({.points = std::vector<Point>(3), .ranges = {}}), 3, 0, never));
}

template <class Shape>
std::string refusal(Point point, const Shape& shape) {
  const Layout layout{.points = {Point{}, point}, .ranges = std::vector<Shape>{{}, {}, shape}};
  return message_of<InputError>([&] { cover(layout); });
}

TEST(Cover, RefusesWhatIsNotFiniteAndNamesIt) {
  for (const double bad :
       {std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity()}) {
    EXPECT_THAT(refusal({.x = bad}, Disk{}), StartsWith("point 1:"));
    EXPECT_THAT(refusal({.y = bad}, Rectangle{}), StartsWith("point 1:"));
    EXPECT_THAT(refusal({.y = bad}, GeodesicDisk{}), StartsWith("point 1:"));
    EXPECT_THAT(refusal({}, Disk{.centre = {.y = bad}}), StartsWith("range 2:"));
    EXPECT_THAT(refusal({}, Disk{.centre = {}, .radius = bad}), StartsWith("range 2:"));
    EXPECT_THAT(refusal({}, GeodesicDisk{.centre = {}, .metres = bad}), StartsWith("range 2:"));
    EXPECT_THAT(refusal({}, Rectangle{.ymax = bad}), StartsWith("range 2:"));
    EXPECT_THAT(refusal({}, Interval{.xmin = -bad}), StartsWith("range 2:"));
  }
}

TEST(Cover, RefusesImpossibleShapesAndPlaces) {
  EXPECT_THAT(refusal({}, Disk{.centre = {}, .radius = -1}), HasSubstr("radius"));
  EXPECT_THAT(refusal({}, GeodesicDisk{.centre = {}, .metres = -1}), HasSubstr("radius"));
  EXPECT_THAT(refusal({}, Rectangle{.xmin = 1}), HasSubstr("minimum"));
  EXPECT_THAT(refusal({}, Rectangle{.ymin = 1}), HasSubstr("minimum"));
  EXPECT_THAT(refusal({}, Interval{.xmin = 1}), HasSubstr("minimum"));
  EXPECT_THAT(refusal({.y = -90.001}, GeodesicDisk{}), HasSubstr("latitude"));
  EXPECT_THAT(refusal({}, GeodesicDisk{.centre = {.x = 361}}), HasSubstr("longitude"));
  EXPECT_THROW(cover({.points = std::vector<Point>(2), .ranges = {}}, std::vector<double>{1}), InputError);
}

}  // namespace
}  // namespace maxexposure::test

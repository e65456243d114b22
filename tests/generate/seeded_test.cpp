// Random graphs and networks against the distributions that they claim.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include <gmock/gmock.h>

#include "maxexposure/generate.hpp"

namespace maxexposure::test {
namespace {

using Edges = std::set<std::vector<Index>>;

Edges edges_of(const Coverage& graph) {
  Edges edges;
  for (Index edge = 0; edge < graph.group_count(); ++edge)
    edges.emplace(graph.ranges_of(edge).begin(), graph.ranges_of(edge).end());
  EXPECT_EQ(edges.size(), graph.point_count()) << "an edge repeats";
  return edges;
}

TEST(RandomGraph, TakesEachPairWithItsProbability) {
  std::map<std::vector<Index>, int> counts;
  for (std::uint64_t seed = 0; seed < 1800; ++seed) {
    for (const auto& edge : edges_of(random_graph({.vertices = 9, .seed = seed}).graph)) ++counts[edge];
  }
  EXPECT_EQ(counts.size(), 36);
  for (const auto& [edge, count] : counts) {
    EXPECT_EQ(edge.size(), 2);
    EXPECT_NEAR(count, 600, 80);  // A third, within four standard deviations.
  }
  EXPECT_EQ(edges_of(random_graph({.vertices = 9, .alpha = 1}).graph).size(), 36);
}

TEST(RandomGraph, PlantsEdgesOnTheRandomCase) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Edges background = edges_of(random_graph({.vertices = 200, .seed = seed}).graph);
    const RandomGraph dense = random_graph({.vertices = 200, .planted = 16, .beta = 0.75, .seed = seed});
    const std::set<Index> planted(dense.planted.begin(), dense.planted.end());
    ASSERT_EQ(planted.size(), 16);
    const Edges edges = edges_of(dense.graph);
    ASSERT_TRUE(std::ranges::includes(edges, background));
    std::size_t inside = 0;
    std::size_t added = 0;
    for (const auto& edge : edges) {
      const bool is_inside = std::ranges::includes(planted, edge);
      ASSERT_TRUE(is_inside || background.contains(edge));
      inside += is_inside ? 1 : 0;
      added += background.contains(edge) ? 0 : 1;
    }
    EXPECT_GE(inside, 64);  // An average degree of 16^0.75 = 8.
    EXPECT_LE(added, 64);
  }
}

struct Depth {
  double mean = 0;
  double variance = 0;
};

Depth depth_of(const NetworkOptions& options) {
  const GeneratedInstance made = random_network(options);
  const Coverage coverage = cover(made.layout);
  EXPECT_EQ(coverage.range_count(), options.ranges);
  EXPECT_EQ(coverage.point_count(), options.points);
  double sum = 0;
  double squares = 0;
  for (Index point = 0; point < options.points; ++point) {
    const auto depth = static_cast<double>(coverage.ranges_of(coverage.group_of(point)).size());
    sum += depth / static_cast<double>(options.points);
    squares += depth * depth / static_cast<double>(options.points);
  }
  return {.mean = sum, .variance = squares - sum * sum};
}

TEST(Network, HasItsDepthAndItsPattern) {
  for (const NetworkShape shape : {NetworkShape::disk, NetworkShape::square}) {
    const auto depth = [&](NetworkPattern pattern) {
      const Depth found =
          depth_of({.pattern = pattern, .ranges = 5000, .points = 3000, .depth = 5, .shape = shape});
      EXPECT_NEAR(found.mean, 5, 0.5);
      return found;
    };
    EXPECT_NEAR(depth(NetworkPattern::scattered).variance, 5, 1);  // A Poisson count's is its mean.
    EXPECT_GT(depth(NetworkPattern::clustered).variance, 12);
    EXPECT_LT(depth(NetworkPattern::hexagonal).variance, 1.5);
  }
}

TEST(Network, KeepsItsDepthOnEarth) {
  NetworkOptions options{.pattern = NetworkPattern::hexagonal, .ranges = 900, .points = 2000};
  const Depth flat = depth_of(options);
  for (const Point place : {Point{-98, 39}, Point{180, -17}, Point{0, 90}}) {
    options.on_earth = place;
    const Depth round = depth_of(options);
    EXPECT_NEAR(round.mean, flat.mean, 0.02 * flat.mean);
    EXPECT_NEAR(round.variance, flat.variance, 0.1);
  }
}

TEST(Network, LiesAroundItsPlace) {
  // 100 km each way, which is 0.9 degrees of latitude, and twice that of longitude at 60 degrees.
  const GeneratedInstance made = random_network({.ranges = 400, .points = 2000, .on_earth = Point{10, 60}});
  const auto [west, east] = std::ranges::minmax(made.layout.points, {}, &Point::x);
  const auto [south, north] = std::ranges::minmax(made.layout.points, {}, &Point::y);
  EXPECT_NEAR(west.x, 8.2, 0.1);
  EXPECT_NEAR(east.x, 11.8, 0.1);
  EXPECT_NEAR(south.y, 59.1, 0.05);
  EXPECT_NEAR(north.y, 60.9, 0.05);
}

TEST(Network, CoversSomePointAtEverySmallSize) {
  for (const auto pattern :
       {NetworkPattern::scattered, NetworkPattern::clustered, NetworkPattern::hexagonal}) {
    for (std::size_t ranges = 1; ranges <= 30; ++ranges)
      EXPECT_GT(depth_of({.pattern = pattern, .ranges = ranges, .points = 50}).mean, 0.3)
          << ranges << " ranges";
  }
}

}  // namespace
}  // namespace maxexposure::test

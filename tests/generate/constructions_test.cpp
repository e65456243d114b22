// Lemmas 1 to 3: the optimum of each construction against brute force on the graph that it came from.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include <gmock/gmock.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "maxexposure/solve.hpp"
#include "support/brute_force.hpp"
#include "support/dice.hpp"
#include "support/errors.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {
namespace {

using testing::HasSubstr;

/// Edges have from none to `most` vertices, and may repeat.
Instance hypergraph(std::size_t vertices, std::size_t most, Dice& dice) {
  Instance graph = scattered({.ranges = vertices,
                              .points = dice.below(4 * vertices),
                              .least_draws = dice.below(3),
                              .most_draws = most},
                             dice);
  for (Instance::Point& edge : graph.points) edge.weight = dice.whole(0, 9);
  return graph;
}

Instance bipartite_graph(Dice& dice) {
  Instance graph = hypergraph(1 + dice.below(11), 2, dice);
  const RangeSet side = dice.below(only(graph.range_count));
  std::erase_if(graph.points, [&](const Instance::Point& edge) {
    return std::popcount(edge.ranges) == 2 && std::popcount(edge.ranges & side) != 1;
  });
  return graph;
}

/// Whether the solver finds the graph's optimum for every k, with ranges that are an optimal set of its
/// vertices.
testing::AssertionResult has_the_optima_of(const GeneratedInstance& made, const Instance& graph) {
  const Coverage coverage = cover(made.layout, made.weights, {.threads = 1});
  if (coverage.range_count() != graph.range_count)
    return testing::AssertionFailure() << "wrong number of ranges";
  const std::vector<Weight> best = optima(graph);
  for (std::size_t k = 0; k < best.size(); ++k) {
    const Result result = solve(coverage, {.k = k, .threads = 1});
    if (result.exposed_weight != best[k] || exposure(graph, set_of(result.removed)).weight != best[k])
      return testing::AssertionFailure()
             << "k = " << k << " gives " << result.exposed_weight << ", not " << best[k];
  }
  return testing::AssertionSuccess();
}

std::size_t kinds_of_rectangle(const GeneratedInstance& made) {
  std::set<std::pair<double, double>> sizes;
  for (const Rectangle& box : std::get<std::vector<Rectangle>>(made.layout.ranges))
    sizes.emplace(box.xmax - box.xmin, box.ymax - box.ymin);
  return sizes.size();
}

TEST(Checkerboard, KeepsTheOptimum) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const Instance graph = bipartite_graph(dice);
    const GeneratedInstance made = checkerboard(coverage_of(graph));
    ASSERT_TRUE(has_the_optima_of(made, graph)) << "seed " << seed;
    ASSERT_LE(kinds_of_rectangle(made), 2) << "seed " << seed;
  }
}

TEST(Checkerboard, RefusesWhatIsNoBipartiteGraph) {
  const Coverage triangle = coverage_of({.range_count = 4, .points = {{0b0110}, {0b1010}, {0b1100}}});
  EXPECT_THAT(message_of<InputError>([&] { checkerboard(triangle); }),
              HasSubstr("vertices 3 and 4 is on a cycle of odd length"));
  const Coverage wide = coverage_of({.range_count = 4, .points = {{0b1101}}});
  EXPECT_THAT(message_of<InputError>([&] { checkerboard(wide); }), HasSubstr("vertices 1, 3 and 4"));
  EXPECT_THAT(message_of<InputError>([&] { bipartite_double(wide); }), HasSubstr("vertices 1, 3 and 4"));
}

/// Each edge twice: with its lowest vertex on one side, and any other vertex or else the same one on the
/// other.
Instance doubled(const Instance& graph) {
  Instance twice{.range_count = 2 * graph.range_count, .points = {}};
  for (const auto& [ends, weight] : graph.points) {
    const RangeSet low = ends & (~ends + 1);
    const RangeSet high = std::bit_floor(ends);
    twice.points.push_back({.ranges = low | high << graph.range_count, .weight = weight});
    twice.points.push_back({.ranges = high | low << graph.range_count, .weight = weight});
  }
  return twice;
}

TEST(BipartiteDouble, KeepsTheOptimumWithinTheBoundsOfTheProof) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    const Instance graph = hypergraph(1 + dice.below(6), 2, dice);
    const GeneratedInstance made = bipartite_double(coverage_of(graph));
    ASSERT_TRUE(has_the_optima_of(made, doubled(graph))) << "seed " << seed;
    ASSERT_EQ(kinds_of_rectangle(made), 2) << "seed " << seed;

    const Coverage coverage = cover(made.layout, made.weights);
    const std::vector<Weight> best = optima(graph);
    for (std::size_t k = 0; k <= graph.range_count; ++k) {
      const double found = solve(coverage, {.k = 2 * k, .threads = 1}).exposed_weight;
      ASSERT_GE(found, 2 * best[k]) << "seed " << seed;
      ASSERT_LE(found, 2 * best[std::min(2 * k, graph.range_count)]) << "seed " << seed;
    }
  }
}

bool is_strictly_convex(const Polygon& polygon) {
  const std::vector<Point>& ring = polygon.parts.at(0).shell;
  const std::size_t count = ring.size() - 1;
  for (std::size_t i = 0; i < count; ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1];
    for (std::size_t ahead = 2; ahead < count; ++ahead) {
      const Point c = ring[(i + ahead) % count];
      if ((b.x - a.x) * (c.y - a.y) <= (b.y - a.y) * (c.x - a.x)) return false;
    }
  }
  return count >= 3 && polygon.parts.size() == 1 && polygon.parts[0].holes.empty();
}

TEST(ConvexPolygons, KeepTheOptimum) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const Instance graph = hypergraph(1 + dice.below(10), 2 + dice.below(5), dice);
    const GeneratedInstance made = convex_polygons(coverage_of(graph));
    ASSERT_TRUE(has_the_optima_of(made, graph)) << "seed " << seed;
    ASSERT_TRUE(std::ranges::all_of(std::get<std::vector<Polygon>>(made.layout.ranges), is_strictly_convex))
        << "seed " << seed;
  }
}

TEST(ConvexPolygons, KeepEveryEdgeOfALargeHypergraph) {
  Dice dice(1);
  const Coverage graph =
      coverage_of(scattered({.ranges = 24, .points = 3000, .least_draws = 1, .most_draws = 6}, dice));
  const GeneratedInstance made = convex_polygons(graph);
  const Coverage coverage = cover(made.layout, made.weights);
  ASSERT_EQ(coverage.group_count(), graph.group_count());
  for (Index edge = 0; edge < graph.group_count(); ++edge) {
    ASSERT_EQ(set_of(coverage.ranges_of(edge)), set_of(graph.ranges_of(edge)));
    ASSERT_EQ(coverage.weight_of(edge), graph.weight_of(edge));
  }
}

}  // namespace
}  // namespace maxexposure::test

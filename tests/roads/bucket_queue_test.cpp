// A search on the queue against Bellman and Ford's method, at widths far from that of an edge.
#include "roads/bucket_queue.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include <gtest/gtest.h>

#include "support/dice.hpp"

namespace maxexposure::test {
namespace {

struct Street {
  Index from;
  Index to;
  double cost;
};

constexpr Index kJunctions = 60;

std::vector<double> costs_from_first() {
  std::vector<double> costs(kJunctions, std::numeric_limits<double>::infinity());
  costs[0] = 0;
  return costs;
}

std::vector<double> by_rounds(const std::vector<Street>& streets) {
  std::vector<double> costs = costs_from_first();
  for (Index round = 0; round < kJunctions; ++round) {
    for (const auto& [from, to, cost] : streets) costs[to] = std::min(costs[to], costs[from] + cost);
  }
  return costs;
}

std::vector<double> by_queue(const std::vector<Street>& streets, double width) {
  std::vector<double> costs = costs_from_first();
  BucketQueue queue(width);
  queue.seed(0, 0);
  queue.drain([&](Index junction, double so_far) {
    if (so_far > costs[junction]) return;
    for (const auto& [from, to, cost] : streets) {
      if (from != junction) continue;
      queue.push_if(so_far + cost < costs[to], to, so_far + cost);
      costs[to] = std::min(costs[to], so_far + cost);
    }
  });
  return costs;
}

TEST(BucketQueue, GivesShortestPathsAtAnyWidth) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    std::vector<Street> streets(150);
    for (auto& [from, to, cost] : streets) {
      from = static_cast<Index>(dice.below(kJunctions));
      to = static_cast<Index>(dice.below(kJunctions));
      cost = dice.one_in(9) ? 0 : dice.real(0, dice.one_in(9) ? 1e4 : 2);
    }
    for (const double width : {1e-18, 0.01, 1.0, 1e9})
      ASSERT_EQ(by_queue(streets, width), by_rounds(streets)) << "seed " << seed << ", width " << width;
  }
}

}  // namespace
}  // namespace maxexposure::test

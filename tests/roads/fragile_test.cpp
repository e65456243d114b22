// What the loss of fragile roads exposes, against a search of its own.
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "maxexposure/travel.hpp"
#include "platform/parallel.hpp"
#include "support/bridged_town.hpp"
#include "trips/nearest.hpp"

namespace maxexposure::test {
namespace {

/// `before` is down before the loss, with its consequences.
void expect_recount(const BridgedTown& town, const Result& result, RangeSet before) {
  const RangeSet removed = set_of(result.removed);
  const RangeSet down = town.rules.gone(removed) | before;
  EXPECT_PRED2(is_same_weight, result.exposed_weight, town.weight_without(down));
  ASSERT_EQ(result.worth.size(), result.removed.size());
  for (std::size_t i = 0; i < result.removed.size(); ++i) {
    const RangeSet rest = town.rules.gone(removed & ~only(result.removed[i])) | before;
    Weight worth = 0;
    for (std::size_t home = 0; home < BridgedTown::kHomes; ++home) {
      if (town.is_exposed(home, down) && !town.is_exposed(home, rest))
        worth += town.rules.plain.points[home].weight;
    }
    EXPECT_PRED2(is_same_weight, result.worth[i], worth);
  }
}

TEST(FragileRoads, ExposeWhatABruteForceDoesAlsoAfterFailures) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const BridgedTown town(seed);
    Dataset dataset = town.dataset();
    Dice dice(seed);
    RangeSet failed = 0;
    for (int failures = 0; failures < 3; ++failures) {
      EXPECT_PRED2(is_same_weight, dataset.coverage.already_exposed_weight(), town.weight_without(failed));
      for (int trial = 0; trial < 10; ++trial) {
        const RangeSet removed = random_set(town.rules.size(), 2 + dice.below(4), dice);
        expect_recount(town, evaluate(dataset.coverage, list_of(removed)), failed);
      }
      failed = town.rules.gone(failed | only(dice.below(town.rules.size())));
      mark_ranges(dataset, {}, list_of(failed));
    }
  }
}

TEST(FragileRoads, CloseByATestAsByTheirLoss) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const BridgedTown town(seed);
    Dataset dataset = town.dataset();
    Dice dice(seed);
    const RangeSet failed = town.rules.gone(random_set(town.rules.size(), 10, dice));
    mark_ranges(dataset, {}, list_of(failed));
    for (std::size_t bridge = 0; bridge < BridgedTown::kBridges; ++bridge) {
      const RangeSet removed = random_set(town.rules.size(), 4, dice) & ~failed;
      const Result result =
          evaluate_closed(dataset, list_of(removed), std::vector{fmt::format("bridge=b{}", bridge)});
      // The road is listed as lost only if something depends on it.
      const RangeSet road = only(BridgedTown::kStations + bridge);
      const RangeSet lost = set_of(result.removed);
      EXPECT_EQ(lost | road, removed | road);
      expect_recount(town, result, failed | road);
      EXPECT_EQ(set_of(result.failed_with) | road,
                (town.rules.gone(removed | road) & ~lost & ~failed) | road);
    }
  }
}

TEST(FragileRoads, LengthenTheNearestTrips) {
  for (std::uint64_t seed = 0; seed < 60; seed += 2) {
    const BridgedTown town(seed);
    Dataset dataset = town.dataset();
    Dice dice(seed);
    const RangeSet failed = town.rules.gone(random_set(town.rules.size(), 5, dice));
    mark_ranges(dataset, {}, list_of(failed));
    const RangeSet removed = random_set(town.rules.size(), 5, dice) | only(BridgedTown::kStations);
    const NearestTrips trips = nearest_trips(dataset, evaluate(dataset.coverage, list_of(removed)));
    const NearestTwo two = nearest_two(dataset, nullptr);
    const double limit = with_tolerance(dataset.trips->limits.costs[0]);
    for (std::size_t home = 0; home < BridgedTown::kHomes; ++home) {
      EXPECT_EQ(trips.before[home].cost > limit, town.is_exposed(home, failed)) << seed;
      EXPECT_EQ(trips.after[home].cost > limit, town.is_exposed(home, town.rules.gone(removed) | failed))
          << seed;
      EXPECT_EQ(two.first[home].cost, trips.before[home].cost) << seed;
    }
  }
}

TEST(FragileRoads, AreSharedByThreads) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const BridgedTown town(seed);
    const Dataset dataset = town.dataset();
    parallel_for(only(town.rules.size()), 4, [&](RangeSet removed) {
      EXPECT_PRED2(is_same_weight, evaluate(dataset.coverage, list_of(removed)).exposed_weight,
                   town.exposed(removed));
    });
  }
}

}  // namespace
}  // namespace maxexposure::test

// Finished runs of the exact solver against brute force.
#include "maxexposure/solve.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include <gtest/gtest.h>

#include "support/contract.hpp"
#include "support/instances.hpp"
#include "support/proofs.hpp"

namespace maxexposure::test {
namespace {

TEST(Solve, PrefersAPairThatIsWorthNothingApart) {
  const Instance instance{.range_count = 4,
                          .points = {{.ranges = 0b0001, .weight = 3},
                                     {.ranges = 0b0010, .weight = 3},
                                     {.ranges = 0b1100, .weight = 7},
                                     {.ranges = 0b0000, .weight = 50}}};
  const Result result = solve(coverage_of(instance), {.k = 2});
  EXPECT_EQ(result.algorithm, "exact");
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.removed, (std::vector<Index>{2, 3}));
  EXPECT_EQ(result.exposed_weight, 57);
  EXPECT_EQ(result.newly_exposed_weight, 7);
  EXPECT_EQ(result.upper_bound, 57);
}

TEST(Solve, HasNothingToRemoveWhereNoWeightIsCovered) {
  EXPECT_TRUE(Solved(Instance{}).is_proved(solve(Coverage(), {.k = 3}), 3));
  EXPECT_TRUE(proves_each_k(Solved({.range_count = 3, .points = {}})));
  EXPECT_TRUE(proves_each_k(Solved({.range_count = 0, .points = {{.ranges = 0, .weight = 0.1}}})));
  EXPECT_TRUE(proves_each_k(Solved({.range_count = 2, .points = {{.ranges = 0b11, .weight = 0}}})));
}

TEST(Solve, TakesTheLargestBudget) {
  EXPECT_TRUE(proves_with_each_tuning(Solved(deep_instance(1, 10)), std::numeric_limits<std::size_t>::max()));
}

TEST(Solve, MatchesBruteForceOnSmallInstances) {
  for (std::uint64_t seed = 0; seed < 2200; ++seed) {
    ASSERT_TRUE(proves_each_k(Solved(small_instance(seed)), seed)) << "seed " << seed;
  }
}

TEST(Solve, MatchesBruteForceWhereItMustBranch) {
  for (std::uint64_t seed = 0; seed < 88; ++seed) {
    ASSERT_TRUE(proves_each_k(Solved(deep_instance(seed, 9 + seed % 5)), seed)) << "seed " << seed;
  }
}

TEST(Solve, MatchesBruteForceOnTwentyRanges) {
  for (std::uint64_t seed = 0; seed < kWeightKinds; ++seed) {
    const Solved solved(deep_instance(seed, 20));
    for (const std::size_t k : {5U, 9U, 15U}) {
      ASSERT_TRUE(proves_with_each_tuning(solved, k, seed, 7)) << "seed " << seed;
    }
  }
}

TEST(Solve, MatchesBruteForceOnPlannedNetworks) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Dice dice(seed);
    const Instance network = planned_network({.columns = 3 + dice.below(2),
                                              .rows = 4,
                                              .staggered = dice.one_in(2),
                                              .wrapped = dice.one_in(2),
                                              .radius = dice.whole(3, 6) / 4});
    const Weights kind = seed % 2 == 0 ? Weights::ones : weights_for(seed);
    ASSERT_TRUE(proves_each_k(Solved(with_weights(network, kind, dice)), seed)) << "seed " << seed;
  }
}

TEST(Solve, SharesTheBudgetAmongEqualComponents) {
  constexpr std::size_t kCopies = 6;
  for (std::uint64_t seed = 0; seed < 44; ++seed) {
    Dice dice(seed);
    const ScatterShape shape{.ranges = 2 + dice.below(3), .points = 6, .least_draws = 1, .most_draws = 4};
    const Weights kind = weights_for(seed) == Weights::near_limit ? Weights::ones : weights_for(seed);
    const Instance part = with_weights(scattered(shape, dice), kind, dice);
    Instance whole;
    std::vector<Weight> best = {0};
    for (std::size_t copy = 0; copy < kCopies; ++copy) {
      append(whole, part);
      best = combined_optima(best, optima(part));
    }
    ASSERT_TRUE(proves_each_k(Solved(whole, best), seed)) << "seed " << seed;
  }
}

TEST(Solve, SharesTheBudgetAmongUnequalComponents) {
  for (std::uint64_t seed = 0; seed < 22; ++seed) {
    if (weights_for(seed) == Weights::near_limit) continue;  // Their sum would be past the limit.
    Instance whole;
    std::vector<Weight> best = {0};
    for (std::uint64_t i = 0; i < 6; ++i) {
      const Instance part = deep_instance(seed + i * kWeightKinds, 8);
      append(whole, part);
      best = combined_optima(best, optima(part));
    }
    const Solved solved(whole, best);
    for (const std::size_t k : {4U, 7U, 16U, 46U}) {
      ASSERT_TRUE(proves_with_each_tuning(solved, k, seed, 7)) << "seed " << seed;
    }
  }
}

TEST(Solve, ProvesWithWeightsOfAnyMagnitude) {
  for (const int exponent : {-1070, -1050, -1022, -500, 500, 980}) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      Dice dice(seed);
      Instance instance = with_weights(deep_instance(seed, 8), Weights::arbitrary, dice);
      for (Instance::Point& point : instance.points) point.weight = std::ldexp(point.weight, exponent);
      // Large doubles are all whole, and past the limit for whole weights.
      if (exponent > 0) instance.points.push_back({.ranges = 1, .weight = 0.5});
      ASSERT_TRUE(proves_each_k(Solved(instance))) << "seed " << seed << ", exponent " << exponent;
    }
  }
}

TEST(Solve, BoundsWeightsThatAreAlmostWhole) {
  // These are counted as 1, so the solver sees ties where there are none. Its bound must allow for that.
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    Instance instance = deep_instance(seed, 8);
    for (Instance::Point& point : instance.points) point.weight = 1 + dice.whole(0, 15) * 0x1p-52;
    ASSERT_TRUE(proves_each_k(Solved(instance))) << "seed " << seed;
  }
}

TEST(Solve, IsNotBlindedByWeightThatItCannotChange) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    Instance instance = with_weights(deep_instance(seed, 10), Weights::arbitrary, dice);
    const Weight best = optima(instance)[5];
    instance.points.push_back({.ranges = 0, .weight = 1e12});
    instance.points.push_back({.ranges = only(10) - 1, .weight = 1e12});
    const Result result = solve(coverage_of(instance), {.k = 5}, {.rules = {.local_search = false}});
    ASSERT_GE(result.newly_exposed_weight, best * (1 - 1e-9L)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

#include "maxexposure/coverage.hpp"

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include <gmock/gmock.h>

#include "maxexposure/errors.hpp"
#include "support/all_pairs.hpp"
#include "support/errors.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {
namespace {

using testing::HasSubstr;

Coverage uncovered(const std::vector<double>& weights) {
  return Coverage::from_pairs(weights.size(), 0, {}, weights);
}

TEST(Coverage, MergesPointsWithTheSameRanges) {
  const std::vector<Pair> pairs = {{.point = 3, .range = 2},
                                   {.point = 0, .range = 1},
                                   {.point = 3, .range = 0},
                                   {.point = 1, .range = 0},
                                   {.point = 1, .range = 2}};
  const Coverage coverage = Coverage::from_pairs(4, 5, pairs, std::vector<double>{1, 2, 4, 8});
  ASSERT_EQ(coverage.group_count(), 3U);
  EXPECT_EQ(ranges_holding(coverage, 3), (std::vector<Index>{0, 2}));
  EXPECT_EQ(coverage.weight_of(0), 4);
  EXPECT_EQ(coverage.weight_of(1), 10);
  EXPECT_EQ(coverage.weight_of(2), 1);
  EXPECT_EQ(coverage.already_exposed_weight(), 4);
  EXPECT_EQ(coverage.total_weight(), 15);
  EXPECT_TRUE(coverage.has_whole_weights());
}

TEST(Coverage, TakesPairsInAnyOrderAndWithRepeats) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const Instance instance = scattered(
        {.ranges = 1 + dice.below(40), .points = dice.below(1500), .least_draws = seed % 2, .most_draws = 5},
        dice);
    const auto holds = [&](Index range, Index point) {
      return (instance.points[point].ranges & only(range)) != 0;
    };
    std::vector<Pair> pairs;
    for (Index point = 0; point < instance.points.size(); ++point) {
      for (Index range = 0; range < instance.range_count; ++range) {
        if (holds(range, point))
          pairs.insert(pairs.end(), 1 + dice.below(3), {.point = point, .range = range});
      }
    }
    dice.shuffle(pairs);
    const Coverage coverage = Coverage::from_pairs(instance.points.size(), instance.range_count, pairs);
    ASSERT_TRUE(matches_all_pairs(coverage, instance.points.size(), instance.range_count, holds))
        << "seed " << seed;
    ASSERT_EQ(coverage.total_weight(), static_cast<double>(instance.points.size())) << "seed " << seed;
    ASSERT_EQ(coverage.already_exposed_weight(), exposure(instance, 0).weight) << "seed " << seed;
  }
}

TEST(Coverage, MayBeEmpty) {
  for (const Coverage& coverage : {Coverage(), Coverage::from_pairs(0, 3, {})}) {
    EXPECT_EQ(coverage.point_count(), 0U);
    EXPECT_EQ(coverage.group_count(), 0U);
    EXPECT_EQ(coverage.total_weight(), 0);
    EXPECT_EQ(coverage.already_exposed_weight(), 0);
  }
}

TEST(Coverage, JudgesWholeWeightsByPointsAndNotByGroups) {
  EXPECT_TRUE(uncovered({0, -0.0, 1e15}).has_whole_weights());
  EXPECT_FALSE(uncovered({0.5, 0.5, 1}).has_whole_weights());
}

TEST(Coverage, KeepsSmallWeightsBesideALargeOne) {
  std::vector<double> weights(1U << 16U, 0x1p-20);  // Each is lost if it is simply added to 2^40.
  weights.insert(weights.begin(), 0x1p40);
  EXPECT_EQ(uncovered(weights).total_weight(), 0x1p40 + 0x1p-4);
}

TEST(Coverage, RefusesABadWeightAndNamesItsPoint) {
  using Limits = std::numeric_limits<double>;
  for (const double bad : {-1.0, -Limits::denorm_min(), Limits::quiet_NaN(), Limits::infinity()}) {
    EXPECT_THAT(message_of<InputError>([&] { uncovered({1, 1, bad}); }), HasSubstr("point 2")) << bad;
  }
  EXPECT_THAT(message_of<InputError>([] { Coverage::from_pairs(3, 1, {}, std::vector<double>{1, 1}); }),
              HasSubstr("2 weights for 3 points"));
}

TEST(Coverage, RefusesAPairOutOfRange) {
  EXPECT_THROW(Coverage::from_pairs(2, 3, std::vector<Pair>{{.point = 2, .range = 0}}), InputError);
  EXPECT_THROW(Coverage::from_pairs(2, 3, std::vector<Pair>{{.point = 0, .range = 3}}), InputError);
}

TEST(Coverage, CountsWholeWeightsUpToTheirLimit) {
  EXPECT_EQ(uncovered({0x1p53 - 2, 1}).total_weight(), 0x1p53 - 1);
  EXPECT_THROW(uncovered({0x1p53 - 1, 1}), LimitError);
  EXPECT_NO_THROW(uncovered({0x1p53, 0.5}));
}

TEST(Coverage, RefusesATotalThatCouldOverflow) {
  constexpr double kLargest = std::numeric_limits<double>::max();
  EXPECT_THROW(uncovered({0.5, 2e300}), LimitError);
  EXPECT_THROW(uncovered({0.5, kLargest, kLargest}), LimitError);
}

TEST(Coverage, RefusesTooManyPointsOrRanges) {
  constexpr std::size_t kTooMany = 2'000'000'001;
  EXPECT_THROW(Coverage::from_pairs(kTooMany, 1, {}), LimitError);
  EXPECT_THROW(Coverage::from_pairs(1, kTooMany, {}), LimitError);
}

}  // namespace
}  // namespace maxexposure::test

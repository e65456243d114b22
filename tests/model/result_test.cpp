#include "maxexposure/result.hpp"

#include <cmath>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {
namespace {

TEST(Evaluate, MatchesARecountOfThePoints) {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Dice dice(seed);
    const Instance instance = small_instance(seed);
    std::vector<Index> removed(dice.below(2 * instance.range_count));
    for (Index& range : removed) range = static_cast<Index>(dice.below(instance.range_count));

    const Coverage coverage = coverage_of(instance);
    const Result result = evaluate(coverage, removed);
    const auto is_same = [&](double found, Weight expected) {
      return std::abs(found - expected) <= (coverage.has_whole_weights() ? 0 : expected * 1e-15L);
    };
    const Exposure expected = exposure(instance, set_of(removed));
    ASSERT_PRED2(is_same, result.exposed_weight, expected.weight);
    ASSERT_PRED2(is_same, result.newly_exposed_weight, expected.new_weight);
    ASSERT_PRED2(is_same, result.already_exposed_weight, exposure(instance, 0).weight);
    ASSERT_PRED2(is_same, result.total_weight, exposure(instance, ~RangeSet{0}).weight);
    ASSERT_EQ(result.exposed_points, expected.points);
  }
}

TEST(Evaluate, ListsEachGivenRangeOnceEvenIfItAddsNothing) {
  const Coverage coverage = coverage_of({.range_count = 4, .points = {{.ranges = 0b0010, .weight = 5}}});
  const Result result = evaluate(coverage, std::vector<Index>{3, 1, 3});
  EXPECT_EQ(result.removed, (std::vector<Index>{1, 3}));
  EXPECT_EQ(result.k, 2U);
  EXPECT_EQ(result.status, Status::evaluated);
  EXPECT_FALSE(result.upper_bound.has_value());
}

TEST(Evaluate, RefusesAnUnknownRange) {
  EXPECT_THROW(evaluate(Coverage::from_pairs(1, 2, {}), std::vector<Index>{0, 2}), InputError);
  EXPECT_THROW(evaluate(Coverage(), std::vector<Index>{0}), InputError);
}

TEST(Status, HasTheNamesThatScriptsRelyOn) {
  EXPECT_EQ(to_string(Status::optimal), "optimal");
  EXPECT_EQ(to_string(Status::time_limit), "time_limit");
  EXPECT_EQ(to_string(Status::gap_limit), "gap_limit");
  EXPECT_EQ(to_string(Status::interrupted), "interrupted");
  EXPECT_EQ(to_string(Status::approximate), "approximate");
  EXPECT_EQ(to_string(Status::evaluated), "evaluated");
}

}  // namespace
}  // namespace maxexposure::test

// The rule of exposure with needs and shared causes, against brute force.
#include "support/linked.hpp"

#include <cmath>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"

namespace maxexposure::test {
namespace {

testing::AssertionResult weighs(double found, Weight expected, Weight total) {
  if (std::abs(found - expected) <= 1e-15L * total) return testing::AssertionSuccess();
  return testing::AssertionFailure() << found << " is not " << static_cast<double>(expected);
}

TEST(LinkedRule, CountsALossWithItsConsequencesAndWorths) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Linked linked = linked_instance(seed);
    const Coverage coverage = coverage_of(linked);
    Dice dice(seed);
    const RangeSet removed = random_set(linked.size(), 3, dice);
    const RangeSet safe = random_set(linked.size(), 6, dice) & ~removed;
    const Result result =
        evaluate_loss(coverage, {.removed = list_of(removed), .protected_ranges = list_of(safe)});
    const Weight total = coverage.total_weight();
    ASSERT_TRUE(weighs(result.exposed_weight, linked.exposed(removed, safe), total));
    ASSERT_TRUE(weighs(result.already_exposed_weight, linked.exposed(0), total));
    ASSERT_EQ(coverage.already_exposed_weight(), result.already_exposed_weight);
    ASSERT_EQ(set_of(result.failed_with), linked.gone(removed, safe) & ~removed);
    for (std::size_t i = 0; i < result.removed.size(); ++i) {
      const Weight without = linked.exposed(removed & ~only(result.removed[i]), safe);
      ASSERT_TRUE(weighs(result.worth[i], linked.exposed(removed, safe) - without, total));
    }
    const std::vector<Fate> fates = fates_of(coverage, loss_of(result));
    for (Index point = 0; point < coverage.point_count(); ++point)
      ASSERT_EQ(fates[coverage.group_of(point)] != Fate::covered,
                linked.is_exposed(point, linked.gone(removed, safe)));
  }
}

TEST(LinkedRule, DropsOnlyTheRemovalsThatAreNotNeeded) {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Linked linked = linked_instance(seed);
    Dice dice(seed);
    const RangeSet removed = random_set(linked.size(), 2, dice);
    const Result result = evaluate_needed(coverage_of(linked), list_of(removed));
    ASSERT_EQ(set_of(result.removed) & ~removed, 0U);
    ASSERT_EQ(linked.exposed(set_of(result.removed)), linked.exposed(removed));
    for (const double worth : result.worth) ASSERT_GT(worth, 0);
  }
}

TEST(LinkedRule, HoldsAfterFailuresAndAfterAMerge) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const Linked linked = linked_instance(seed);
    Dice dice(seed);
    const RangeSet failed = random_set(linked.size(), 6, dice);
    const RangeSet removed = random_set(linked.size(), 4, dice);
    const Coverage rest = coverage_of(linked).without(list_of(failed));
    const Weight total = rest.total_weight();
    const Result result = evaluate(rest, list_of(removed));
    ASSERT_TRUE(weighs(rest.already_exposed_weight(), linked.exposed(failed), total));
    ASSERT_TRUE(weighs(result.exposed_weight, linked.exposed(failed | removed), total));
    ASSERT_EQ(set_of(result.failed_with), linked.gone(removed) & ~linked.gone(failed) & ~removed);
    if (weights_for(seed) == Weights::near_limit) continue;
    const Coverage twice = Coverage::merge(rest, rest);
    ASSERT_EQ(twice.group_count(), rest.group_count());
    ASSERT_TRUE(weighs(evaluate(twice, list_of(removed)).exposed_weight, 2 * linked.exposed(failed | removed),
                       total));
  }
}

TEST(LinkedRule, RefusesListsThatDoNotFit) {
  const std::vector<Pair> pairs = {{.point = 0, .range = 0}, {.point = 1, .range = 1}};
  const Coverage coverage = Coverage::from_pairs(2, 2, pairs, std::vector{3.0, 4.0});
  EXPECT_THROW((void)coverage.with_needs(std::vector<Supply>{1}), InputError);
  EXPECT_THROW((void)coverage.with_needs(std::vector<Supply>{1, 2}), InputError);  // Without its weights.
  EXPECT_THROW((void)coverage.with_supplies(std::vector<Supply>{1, 2, 3}), InputError);
  EXPECT_THROW((void)coverage.with_causes(1, std::vector<Dependency>{{.range = 0, .cause = 3}}), InputError);
  EXPECT_THROW(Coverage::merge(coverage, coverage.with_supplies(std::vector<Supply>{2, 1})), InputError);
}

}  // namespace
}  // namespace maxexposure::test

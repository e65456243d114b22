#include "model/exposure.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <type_traits>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {
namespace {

static_assert(!std::is_convertible_v<Network, PlainNetwork> &&
              !std::is_convertible_v<Coverage, PlainNetwork>);

/// In any order, and with repeats.
std::vector<Index> some_ranges(const Instance& instance, Dice& dice) {
  std::vector<Index> ranges(dice.below(3 * instance.range_count / 2 + 1));
  for (Index& range : ranges) range = static_cast<Index>(dice.below(instance.range_count));
  return ranges;
}

/// The groups of the points that none of the standing ranges holds.
std::set<Index> groups_outside(RangeSet standing, const Instance& instance, const Coverage& coverage) {
  std::set<Index> groups;
  for (Index point = 0; point < instance.points.size(); ++point) {
    if ((instance.points[point].ranges & standing) == 0) groups.insert(coverage.group_of(point));
  }
  return groups;
}

TEST(ExposureOf, MatchesALookAtEachPoint) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Dice dice(seed);
    const Instance instance = small_instance(seed);
    const Coverage coverage = coverage_of(instance);
    const std::vector<Index> removed = some_ranges(instance, dice);
    const std::vector<Index> absent = dice.one_in(3) ? std::vector<Index>() : some_ranges(instance, dice);

    const std::set<Index> before = groups_outside(~set_of(absent), instance, coverage);
    std::set<Index> added = groups_outside(~set_of(absent) & ~set_of(removed), instance, coverage);
    for (const Index group : before) added.erase(group);
    const auto [already, newly] = exposure_of(coverage, {.removed = removed, .absent = absent});
    ASSERT_EQ(already, std::vector(before.begin(), before.end()));
    ASSERT_EQ(newly, std::vector(added.begin(), added.end()));

    const std::set<Index> all = groups_outside(~set_of(removed), instance, coverage);
    ASSERT_EQ(exposed_groups(coverage, removed), std::vector(all.begin(), all.end()));
  }
}

TEST(ExposureOf, RefusesARangeThatIsNotThere) {
  const Coverage coverage = coverage_of({.range_count = 2, .points = {{.ranges = 0b11}}});
  const std::vector<Index> ranges = {2, 0};
  EXPECT_THROW(exposure_of(coverage, {.removed = ranges}), InputError);
  EXPECT_THROW(exposure_of(coverage, {.absent = ranges}), InputError);
  EXPECT_TRUE(exposure_of(Coverage(), {}).already.empty());
}

TEST(ExposureLevel, IsThatOfTheLastLossThatExposes) {
  constexpr std::size_t kHighest = 3;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Dice dice(seed);
    const Instance instance = small_instance(seed);
    const Coverage coverage = coverage_of(instance);
    std::vector<std::size_t> levels(instance.range_count);
    std::ranges::generate(levels, [&] { return dice.below(kHighest + 1); });
    const auto level_of = [&](Index range) { return levels[range]; };

    for (std::size_t level = 0; level <= kHighest; ++level) {
      RangeSet standing = 0;
      for (Index range = 0; range < levels.size(); ++range)
        standing |= levels[range] < level ? only(range) : 0;
      const std::set<Index> exposed = groups_outside(standing, instance, coverage);
      for (Index group = 0; group < coverage.group_count(); ++group)
        ASSERT_EQ(Network(coverage).exposure_level(group, kHighest, level_of) >= level,
                  exposed.contains(group));
    }
  }
}

TEST(EvaluateLoss, CountsWhatOnlyAbsentRangesHoldAsAlreadyExposed) {
  const Coverage coverage = coverage_of({.range_count = 3,
                                         .points = {{.ranges = 0b000, .weight = 1},
                                                    {.ranges = 0b001, .weight = 2},
                                                    {.ranges = 0b011, .weight = 4},
                                                    {.ranges = 0b110, .weight = 8}}});
  const std::vector<Index> removed = {1};
  const std::vector<Index> absent = {0};
  const Result result = evaluate_loss(coverage, {.removed = removed, .absent = absent});
  EXPECT_EQ(result.already_exposed_weight, 3);
  EXPECT_EQ(result.newly_exposed_weight, 4);
  EXPECT_EQ(result.exposed_weight, 7);
  EXPECT_EQ(result.exposed_points, 3);
  EXPECT_EQ(result.worth, std::vector{4.0});
}

}  // namespace
}  // namespace maxexposure::test

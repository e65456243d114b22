// Each form of plan, against trying every plan and every attack.
#include <cmath>
#include <limits>
#include <tuple>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "support/plan_trial.hpp"

namespace maxexposure::test {
namespace {

TEST(Plans, ProtectionMatchesBruteForce) {
  for_scenarios(500, [](Scenario& s) { return check_counted_plan(s, false); });
}

TEST(Plans, BuildingMatchesBruteForce) {
  for_scenarios(700, [](Scenario& s) { return check_counted_plan(s, true); });
}

TEST(Plans, CostsMatchBruteForce) { for_scenarios(700, check_priced_plan<Scenario>); }

TEST(Plans, TargetsMatchBruteForce) { for_scenarios(500, check_plan_for_target<Scenario>); }

Coverage plan_network(std::size_t ranges, double depth, std::uint64_t seed) {
  const GeneratedInstance made =
      random_network({.ranges = ranges, .points = 12 * ranges, .depth = depth, .seed = seed});
  return cover(made.layout, made.weights);
}

/// Too large for brute force, and large enough for the regions to branch.
TEST(Plans, TheRegionsAgreeWithTheHittingSearch) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Coverage coverage = plan_network(30, 3, seed);
    const auto loss_with = [&](const Tuning& tuning) {
      const Result last =
          make_plan(coverage, {.q = 4}, {.k = 4, .threads = 1, .seed = seed}, tuning).steps.back();
      EXPECT_EQ(last.status, Status::optimal);
      return last.exposed_weight;
    };
    EXPECT_EQ(loss_with({.rules = {.hitting = false, .swaps = false, .sweeps = false},
                         .worker_work = 2000,
                         .region_members = 3}),
              loss_with({.rules = {.swaps = false, .regions = false, .sweeps = false}}))
        << seed;
  }
}

TEST(Plans, CoveringMatchesBruteForceWhereItMustBranch) {
  constexpr std::size_t kSites = 24;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const Instance instance =
        with_weights(scattered({.ranges = kSites, .points = 150, .least_draws = 2, .most_draws = 6}, dice),
                     Weights::small_whole, dice);
    constexpr RangeSet kAll = only(kSites) - 1;
    Weight least = std::numeric_limits<Weight>::infinity();
    for (RangeSet plan = 0b1111; plan <= kAll;) {
      least = std::min(least, exposure(instance, kAll ^ plan).weight);
      const RangeSet carried = plan + (plan & -plan);  // The next set of as many.
      plan = carried | ((plan ^ carried) >> (2 + std::countr_zero(plan)));
    }
    const Tuning tuning{.rules = {.local_search = seed % 3 == 0, .fixing = seed % 2 == 0},
                        .worker_work = 300,
                        .stack_bytes = seed % 5 * 100'000};
    const Result last =
        make_plan(coverage_of(instance), {.q = 4, .sites = list_of(kAll)}, {.threads = 1}, tuning)
            .steps.back();
    ASSERT_EQ(last.status, Status::optimal) << seed;
    ASSERT_EQ(last.exposed_weight, least) << seed;
  }
}

TEST(Plans, ThreadsChangeNoPlan) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Coverage coverage = plan_network(24, 3, seed);
    const PlanOptions plan{.q = 3, .sites = list_of(seed % 2 * 0xfff0)};
    const auto sets_with = [&](unsigned threads) {
      const Tuning tuning{.eager = true, .worker_work = 300, .threaded_work = 0, .region_members = 4};
      const Result last =
          make_plan(coverage, plan,
                    {.k = seed % 4 == 1 ? 0U : 3U, .threads = threads, .on_progress = [](const Progress&) {}},
                    tuning)
              .steps.back();
      EXPECT_EQ(last.status, Status::optimal);
      return std::tuple(last.protected_ranges, last.removed, last.nodes);
    };
    EXPECT_EQ(sets_with(1), sets_with(3));
  }
}

TEST(Plans, RefuseWhatMakesNoSense) {
  const Coverage coverage = coverage_of({.range_count = 2, .points = {{.ranges = 1}}});
  EXPECT_THROW(make_plan(coverage, {}, {}), UsageError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .target = 1}, {}), UsageError);
  EXPECT_THROW(make_plan(coverage, {.target = -1}, {}), UsageError);
  EXPECT_THROW(make_plan(coverage, {.budget = 1, .costs = {1, -1}}, {}), InputError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .sites = {2}}, {}), InputError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .sites = {1}}, {.protected_ranges = {1}}), UsageError);
}

}  // namespace
}  // namespace maxexposure::test

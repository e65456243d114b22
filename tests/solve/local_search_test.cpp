#include <cstddef>
#include <cstdint>
#include <stop_token>

#include <gtest/gtest.h>

#include "maxexposure/generate.hpp"
#include "maxexposure/solve.hpp"
#include "solve/core/tuning.hpp"
#include "support/contract.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {
namespace {

TEST(LocalSearch, HasAValidBoundAndClaimsNoFalseOptimum) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Dice dice(seed);
    const Solved solved(small_instance(seed));
    const std::size_t k = dice.below(solved.coverage().range_count() + 2);
    const Result result = local_search(solved.coverage(), {.k = k, .seed = seed});
    ASSERT_TRUE(solved.is_sound(result, k)) << "seed " << seed;
    ASSERT_TRUE(result.status == Status::optimal || result.status == Status::approximate) << "seed " << seed;
    ASSERT_EQ(result.algorithm, "local-search");
  }
}

TEST(LocalSearch, FindsMostSmallOptimaWithoutProvingThem) {
  constexpr std::uint64_t kRuns = 44;
  std::uint64_t found = 0;
  std::uint64_t unproved = 0;
  for (std::uint64_t seed = 0; seed < kRuns; ++seed) {
    const Solved solved(deep_instance(seed, 15));
    const Result result = local_search(solved.coverage(), {.k = 6, .seed = seed});
    ASSERT_TRUE(solved.is_sound(result, 6)) << "seed " << seed;
    found += solved.at_most(solved.optimum(6), result.exposed_weight) ? 1 : 0;
    unproved += result.status == Status::approximate ? 1 : 0;
  }
  EXPECT_GE(found, kRuns * 9 / 10);
  EXPECT_GE(unproved, kRuns / 2);
}

TEST(LocalSearch, RepeatsItselfForASeed) {
  const Coverage coverage = coverage_of(deep_instance(0, 60));
  EXPECT_EQ(local_search(coverage, {.k = 8, .threads = 1, .seed = 5}).removed,
            local_search(coverage, {.k = 8, .threads = 3, .seed = 5}).removed);
}

/// A good set is one hole there, and a search that never starts anew stays where it began.
TEST(LocalSearch, DoesNotBeatAShortExactRunOnADeepCover) {
  constexpr std::size_t kRemovals = 100;
  constexpr solver::Work kWorkPerLook = 100'000;
  constexpr std::size_t kLooks = 1500;
  for (std::uint64_t seed = 20; seed < 25; ++seed) {
    const GeneratedInstance made = random_network(
        {.pattern = NetworkPattern::clustered, .ranges = 1000, .points = 3000, .depth = 100, .seed = seed});
    const Coverage coverage = cover(made.layout, made.weights);
    const double quick = local_search(coverage, {.k = kRemovals}).exposed_weight;
    std::stop_source source;
    std::size_t looks = 0;
    const auto on_progress = [&](const Progress& progress) {
      if (++looks == kLooks || progress.lower_bound >= quick) source.request_stop();
    };
    const Result result = solver::solve(
        coverage, {.k = kRemovals, .threads = 1, .stop = source.get_token(), .on_progress = on_progress},
        {.worker_work = 10'000, .look_interval = kWorkPerLook});
    EXPECT_GE(result.exposed_weight, 0.995 * quick) << "seed " << seed;
  }
}

TEST(LocalSearch, StopsOnRequestAndAtItsLimits) {
  const Solved solved(deep_instance(0, 16));
  std::stop_source source;
  source.request_stop();
  const auto expect_status = [&](const SolveOptions& options, Status status) {
    const Result result = local_search(solved.coverage(), options);
    EXPECT_EQ(result.status, status);
    EXPECT_TRUE(solved.is_sound(result, options.k));
  };
  expect_status({.k = 6, .stop = source.get_token()}, Status::interrupted);
  expect_status({.k = 6, .time_limit = 0}, Status::time_limit);
  expect_status({.k = 6, .gap = 100}, Status::gap_limit);
}

}  // namespace
}  // namespace maxexposure::test

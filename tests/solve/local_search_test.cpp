#include <cstddef>
#include <cstdint>
#include <stop_token>

#include <gtest/gtest.h>

#include "maxexposure/solve.hpp"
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

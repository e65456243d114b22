// Runs that end before their proof: wherever they stop, the set and the bound must be valid.
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numbers>
#include <stop_token>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/solve.hpp"
#include "support/contract.hpp"
#include "support/instances.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {
namespace {

/// Makes the solver report, and look for a stop request, at each step of its work.
Tuning watchful(Tuning tuning) {
  tuning.look_interval = 1;
  return tuning;
}

std::vector<Progress> reports_of(const Coverage& coverage, SolveOptions options, const Tuning& tuning) {
  std::vector<Progress> reports;
  options.on_progress = [&](const Progress& progress) { reports.push_back(progress); };
  solve(coverage, options, watchful(tuning));
  return reports;
}

Result stopped_at(std::size_t report, const Coverage& coverage, SolveOptions options, const Tuning& tuning) {
  std::stop_source source;
  std::size_t reports = 0;
  options.stop = source.get_token();
  options.on_progress = [&](const Progress&) {
    if (++reports == report) source.request_stop();
  };
  Result result = solve(coverage, options, watchful(tuning));
  EXPECT_EQ(reports, report) << "the run did not end at the request";
  return result;
}

/// Runs on an instance that is far too hard to prove. What its first k ranges expose has been made heavy, so
/// that the optimum is known to be at least that.
void expect_cut_short(const SolveOptions& options, Status status) {
  Dice dice(1);
  Instance instance = scattered({.ranges = 64, .points = 4000, .least_draws = 4, .most_draws = 6}, dice);
  const RangeSet planted = only(options.k) - 1;
  instance.points.push_back({.ranges = planted, .weight = 100});
  const Result result = solve(coverage_of(instance), options);
  EXPECT_EQ(result.status, status);
  EXPECT_LE(result.removed.size(), options.k);
  EXPECT_EQ(result.exposed_weight, exposure(instance, set_of(result.removed)).weight);
  EXPECT_GE(result.upper_bound, exposure(instance, planted).weight);
}

TEST(EarlyStop, IsSoundAtEveryStepOfASmallRun) {
  std::size_t interrupted = 0;
  for (std::uint64_t seed = 0; seed < 66; ++seed) {
    Dice dice(seed);
    const Solved solved(small_instance(seed));
    const SolveOptions options{.k = 1 + dice.below(5), .seed = seed};
    const NamedTuning tuning = dice.pick(all_tunings());
    const std::size_t steps = reports_of(solved.coverage(), options, tuning).size();
    for (std::size_t step = 1; step <= steps; ++step) {
      const Result result = stopped_at(step, solved.coverage(), options, tuning);
      ASSERT_TRUE(solved.is_sound(result, options.k)) << "seed " << seed << ", step " << step;
      interrupted += result.status == Status::interrupted ? 1 : 0;
    }
  }
  EXPECT_GT(interrupted, 1000U);
}

TEST(EarlyStop, IsSoundInTheMiddleOfASearch) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const Solved solved(deep_instance(seed, 13));
    const SolveOptions options{.k = 4 + dice.below(6), .seed = seed};
    const NamedTuning tuning = dice.pick(all_tunings());
    const std::size_t steps = reports_of(solved.coverage(), options, tuning).size();
    for (const std::size_t step : {1 + dice.below(steps), 1 + dice.below(steps), steps}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      const Result result = stopped_at(step, solved.coverage(), options, tuning);
      ASSERT_TRUE(solved.is_sound(result, options.k));
      if (result.status == Status::interrupted) continue;
      ASSERT_EQ(result.status, Status::optimal);
      ASSERT_EQ(result.removed, solve(solved.coverage(), options, tuning).removed);
    }
  }
}

TEST(EarlyStop, GivesTheFinishedRunsSetOnceItSaysOptimal) {
  std::size_t proved = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    // Weights within the tolerance of each other let a proved set be beaten.
    Dice dice(seed);
    Instance instance = scattered({.ranges = 8, .points = 8, .least_draws = 1, .most_draws = 2}, dice);
    for (Instance::Point& point : instance.points)
      point.weight = std::numbers::pi * (1 + dice.real(0, 1e-11));
    const Coverage coverage = coverage_of(instance);
    const SolveOptions options{.k = 1 + dice.below(5)};
    const Result finished = solve(coverage, options);
    for (std::size_t step = reports_of(coverage, options, {}).size(); step > 0; --step) {
      const Result result = stopped_at(step, coverage, options, {});
      if (result.status != Status::optimal) break;
      ASSERT_EQ(result.removed, finished.removed) << "seed " << seed << ", step " << step;
      ++proved;
    }
  }
  EXPECT_GT(proved, 200U);
}

TEST(EarlyStop, ReportsCloseInOnTheOptimumFromBothSides) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    const Solved solved(seed % 2 == 0 ? deep_instance(seed, 12) : small_instance(seed));
    const SolveOptions options{.k = 3 + dice.below(6), .gap = dice.one_in(3) ? 0.2 : 0, .seed = seed};
    const Weight optimum = solved.optimum(options.k);
    Progress last{.upper_bound = std::numeric_limits<double>::infinity()};
    for (const Progress& now : reports_of(solved.coverage(), options, dice.pick(all_tunings()))) {
      // A reported weight is not recounted, so that of fractions may be a little high.
      const Weight most = optimum * (solved.coverage().has_whole_weights() ? 1 : 1 + 1e-12L);
      ASSERT_LE(now.lower_bound, most) << "seed " << seed;
      ASSERT_TRUE(solved.at_most(optimum, now.upper_bound)) << "seed " << seed;
      ASSERT_GE(now.lower_bound, last.lower_bound) << "seed " << seed;
      ASSERT_LE(now.upper_bound, last.upper_bound) << "seed " << seed;
      last = now;
    }
  }
}

TEST(EarlyStop, EndsAHardRunAtATimeLimitOfZero) {
  expect_cut_short({.k = 24, .time_limit = 0}, Status::time_limit);
}

TEST(EarlyStop, HeedsARequestMadeBeforeTheCall) {
  std::stop_source source;
  source.request_stop();
  expect_cut_short({.k = 24, .stop = source.get_token()}, Status::interrupted);
}

TEST(EarlyStop, ReportsUntunedOnTheCallingThread) {
  std::stop_source source;
  const auto caller = std::this_thread::get_id();
  const auto on_progress = [&](const Progress&) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    source.request_stop();
  };
  expect_cut_short({.k = 24, .time_limit = 60, .stop = source.get_token(), .on_progress = on_progress},
                   Status::interrupted);
}

TEST(EarlyStop, IsSoundAtATimeLimitOfZero) {
  std::size_t cut_short = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Solved solved(deep_instance(seed, 12));
    const Result result = solve(solved.coverage(), {.k = 6, .time_limit = 0, .seed = seed}, watchful({}));
    ASSERT_TRUE(solved.is_sound(result, 6)) << "seed " << seed;
    ASSERT_TRUE(result.status == Status::time_limit || result.status == Status::optimal) << "seed " << seed;
    cut_short += result.status == Status::time_limit ? 1 : 0;
  }
  EXPECT_GT(cut_short, 50U);
}

TEST(Gap, BoundsWhatTheRunMayHaveMissed) {
  std::size_t missed = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Dice dice(seed);
    const Solved solved(seed % 2 == 0 ? deep_instance(seed, 12) : small_instance(seed));
    for (const double gap : {1e-12, 0.01, 0.1, 0.5, 3.0, 1e300}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", gap " << gap);
      const std::size_t k = 1 + dice.below(9);
      const Result result =
          solve(solved.coverage(), {.k = k, .gap = gap, .seed = seed}, dice.pick(all_tunings()));
      ASSERT_TRUE(solved.is_sound(result, k));
      if (result.status == Status::optimal) continue;
      ASSERT_EQ(result.status, Status::gap_limit);
      const Weight allowed = result.exposed_weight + Weight{gap} * result.newly_exposed_weight;
      ASSERT_LE(result.upper_bound, allowed * (1 + 1e-12L));
      missed += solved.at_most(solved.optimum(k), result.exposed_weight) ? 0 : 1;
    }
  }
  EXPECT_GT(missed, 100U);
}

TEST(SolveOptions, AreRefusedWhereTheyMakeNoSense) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const Coverage coverage = coverage_of(deep_instance(0, 8));
  const std::vector<SolveOptions> all_bad = {
      {.time_limit = -1}, {.time_limit = kNan}, {.gap = -0.1}, {.gap = kNan}, {.gap = kInfinity}};
  for (const SolveOptions& bad : all_bad) {
    EXPECT_THROW(solve(coverage, bad), UsageError);
    EXPECT_THROW(local_search(coverage, bad), UsageError);
  }
  EXPECT_EQ(solve(coverage, {.k = 4, .time_limit = kInfinity}, watchful({})).status, Status::optimal);
}

}  // namespace
}  // namespace maxexposure::test

// The toll bound: it holds for every set after every pass, and it pays for a good part of a hole's edge.
#include "solve/tolls/tolls.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <utility>

#include <gtest/gtest.h>

#include "maxexposure/generate.hpp"
#include "maxexposure/solve.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {
namespace {

using namespace solver;

struct TollRun {
  TollRun(const Coverage& coverage, std::size_t k)
      : options{.k = k},
        clock(options, [] {}),
        counter(clock),
        root(make_root(PlainNetwork(coverage), options, counter)) {
    DualDescent descent(counter);
    for (int sweep = 0; sweep < 20; ++sweep) descent.sweep(root.problem);
  }

  [[nodiscard]] double weight(Units units) const { return root.scale.weight_at_most(units); }

  SolveOptions options;
  Clock clock;
  WorkCounter counter;
  Root root;
  Tuning tuning = {.threaded_work = 0};
};

void run_passes(Tolls& tolls, std::size_t passes, unsigned threads = 1) {
  for (const std::size_t last = tolls.passes() + passes; tolls.passes() < last;) tolls.advance(1000, threads);
}

Instance ring(std::size_t ranges) {
  Instance instance{.range_count = ranges, .points = {}};
  for (std::size_t range = 0; range < ranges; ++range)
    instance.points.push_back({.ranges = only(range) | only((range + 1) % ranges), .weight = 1000});
  return instance;
}

Instance even_instance(std::uint64_t seed, Dice& dice) {
  if (seed % 3 == 0) return ring(9 + dice.below(4));
  if (seed % 3 == 1) return scattered({.ranges = 12, .points = 30, .least_draws = 1, .most_draws = 3}, dice);
  return planned_network(
      {.columns = 4, .rows = 3, .staggered = dice.one_in(2), .wrapped = dice.one_in(2), .radius = 0.8});
}

TEST(Tolls, LeaveEachSetWorthWhatItExposes) {
  std::size_t lowered = 0;
  for (std::uint64_t seed = 0; seed < 99; ++seed) {
    Dice dice(seed);
    const Instance instance = with_weights(even_instance(seed / kWeightKinds, dice), weights_for(seed), dice);
    const std::size_t k = 2 + dice.below(4);
    TollRun run(coverage_of(instance), k);
    if (!Tolls::suits(run.root.problem)) continue;
    Tolls tolls(run.root.problem, run.counter, run.tuning, seed);
    const Units without = tolls.bound();
    for (const std::size_t passes : {1U, 1U, 12U}) {
      run_passes(tolls, passes);
      for (RangeSet set = 1; set < only(instance.range_count); ++set) {
        if (std::cmp_greater(std::popcount(set), k)) continue;
        const Weight exposed = exposure(instance, set).new_weight * (1 - 0x1p-50L);
        ASSERT_GE(run.weight(tolls.bound_on(list_of(set))), exposed) << "seed " << seed << ", set " << set;
        ASSERT_GE(run.weight(tolls.bound()), exposed) << "seed " << seed;
      }
    }
    lowered += tolls.bound() < without - without / 20 ? 1 : 0;
  }
  EXPECT_GT(lowered, 25U);
}

/// Five neighbours expose four groups, and the Lagrangian bound gives them five.
TEST(Tolls, ChargeForTheEndsOfAnArc) {
  TollRun run(coverage_of(ring(40)), 5);
  Tolls tolls(run.root.problem, run.counter, run.tuning, 0);
  EXPECT_GE(run.weight(tolls.bound()), 5000);
  run_passes(tolls, 30);
  EXPECT_GE(run.weight(tolls.bound()), 4000);
  EXPECT_LT(run.weight(tolls.bound()), 4200);
}

Coverage hexagonal(std::size_t ranges, double depth, std::uint64_t seed) {
  const GeneratedInstance made = random_network({.pattern = NetworkPattern::hexagonal,
                                                 .ranges = ranges,
                                                 .points = 20 * ranges,
                                                 .depth = depth,
                                                 .seed = seed});
  return cover(made.layout, made.weights);
}

TEST(Tolls, CloseOverHalfOfTheGapOnAnEvenNetwork) {
  for (std::uint64_t seed = 1; seed <= 2; ++seed) {
    const Coverage coverage = hexagonal(225, 4, seed);
    const double optimum = solve(coverage, {.k = 16}).newly_exposed_weight;
    TollRun run(coverage, 16);
    Tolls tolls(run.root.problem, run.counter, run.tuning, seed);
    const double gap = run.weight(tolls.bound()) - optimum;
    run_passes(tolls, 12);
    EXPECT_GE(run.weight(tolls.bound()), optimum);
    EXPECT_LT(run.weight(tolls.bound()), optimum + gap / 2);
  }
}

TEST(Tolls, AreTheSameOnAnyThreads) {
  const Coverage coverage = hexagonal(400, 6, 1);
  const auto bound_with = [&](unsigned threads) {
    TollRun run(coverage, 12);
    Tolls tolls(run.root.problem, run.counter, run.tuning, 0);
    run_passes(tolls, 2, threads);
    return tolls.bound();
  };
  EXPECT_EQ(bound_with(1), bound_with(3));
}

TEST(Tolls, LowerTheBoundOfALongRun) {
  const Coverage coverage = hexagonal(400, 6, 1);
  const auto gap_with = [&](bool tolls) {
    std::stop_source source;
    std::size_t looks = 0;
    const auto on_progress = [&](const Progress&) {
      if (++looks == 5000) source.request_stop();
    };
    const Result result =
        solve(coverage, {.k = 30, .threads = 1, .stop = source.get_token(), .on_progress = on_progress},
              {.rules = {.dolls = false, .tolls = tolls}, .worker_work = 3000, .look_interval = 10'000});
    return result.upper_bound.value_or(0) - result.exposed_weight;
  };
  EXPECT_LT(gap_with(true), 0.7 * gap_with(false));
}

}  // namespace
}  // namespace maxexposure::test

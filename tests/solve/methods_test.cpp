// Instances that only one of the methods can prove, or that reach the corners of one.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <stop_token>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/generate.hpp"
#include "maxexposure/solve.hpp"
#include "solve/bounds/semidefinite_bound.hpp"
#include "solve/dolls/gains.hpp"
#include "solve/portfolio.hpp"
#include "support/instances.hpp"
#include "support/proofs.hpp"

namespace maxexposure::test {
namespace {

Coverage network(NetworkPattern pattern, std::size_t ranges, double depth, std::uint64_t seed) {
  const GeneratedInstance made = random_network(
      {.pattern = pattern, .ranges = ranges, .points = 20 * ranges, .depth = depth, .seed = seed});
  return cover(made.layout, made.weights);
}

/// Knows the optima for 0, for k and for all ranges, which is what the contract looks at.
Solved solved_for(const Instance& instance, std::size_t k) {
  std::vector<Weight> best(k + 2, exposure(instance, 0).weight);
  best[k] = optimum_of_few(instance, k);
  best.back() = exposure(instance, ~RangeSet{0}).weight;
  return {instance, best};
}

TEST(Dolls, MatchBruteForceWhereTheRimNeedsSeveralPlanes) {
  for (std::uint64_t seed = 0; seed < kWeightKinds; ++seed) {
    Dice dice(seed);
    const ScatterShape shape{.ranges = 36 + dice.below(8), .points = 400, .least_draws = 2, .most_draws = 3};
    const Instance instance = with_weights(scattered(shape, dice), weights_for(seed), dice);
    ASSERT_TRUE(proves_with_each_tuning(solved_for(instance, 3), 3, seed)) << "seed " << seed;
  }
}

TEST(Dolls, MatchBruteForceWhereTheBestSetIsSeveralHoles) {
  for (std::uint64_t seed = 0; seed < 66; ++seed) {
    // Heavy holes that overlap make the size bounds promise more than any set has.
    Dice dice(seed);
    Instance instance = planned_network({.columns = 4, .rows = 4, .staggered = true, .radius = 0.7});
    instance = with_weights(instance, Weights::small_whole, dice);
    for (Instance::Point point :
         scattered({.ranges = 16, .points = 5, .least_draws = 1, .most_draws = 3}, dice).points) {
      point.weight = dice.whole(10, 60);
      instance.points.push_back(point);
    }
    ASSERT_TRUE(proves_with_each_tuning(Solved(instance), 3 + seed % 6, seed)) << "seed " << seed;
  }
}

TEST(Dolls, AgreeWithTheTreeOnPlannedNetworks) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Coverage coverage = network(NetworkPattern::hexagonal, 81, 2 + static_cast<double>(seed % 3), seed);
    const SolveOptions options{.k = 4 + seed, .threads = 1, .seed = seed};
    const Result by_tree = solve(coverage, options, {.rules = {.components = false, .dolls = false}});
    ASSERT_EQ(by_tree.status, Status::optimal);
    for (const bool local_search : {true, false}) {
      const Tuning tuning{.rules = {.local_search = local_search},
                          .eager = true,
                          .worker_work = 2000,
                          .debug_solution = by_tree.removed};
      const Result by_dolls = solve(coverage, options, tuning);
      ASSERT_EQ(by_dolls.status, Status::optimal) << "seed " << seed;
      ASSERT_EQ(by_dolls.exposed_weight, by_tree.exposed_weight) << "seed " << seed;
    }
  }
}

TEST(Dolls, SwapOnlyForABetterRangeThatIsTiedToTheHole) {
  // The hole is ranges 0 and 1, and each is worth 5.
  const Instance instance{.range_count = 6,
                          .points = {{.ranges = only(0) | only(1), .weight = 5},
                                     {.ranges = only(0) | only(2), .weight = 6},
                                     {.ranges = only(0) | only(3), .weight = 5},
                                     {.ranges = only(0) | only(1) | only(4), .weight = 9},
                                     {.ranges = only(5), .weight = 9}}};
  const Coverage coverage = coverage_of(instance);
  const SolveOptions options{.k = 3};
  Clock clock(options, [] {});
  WorkCounter counter(clock);
  const Root root = make_root(PlainNetwork(coverage), options, counter);
  const OrderedInstance ordered(root.problem, counter);
  const auto index_of = [&](Index range) {
    return static_cast<Index>(std::ranges::find(root.problem.origin, range) - root.problem.origin.begin());
  };
  Frontier frontier;
  for (const Index range : {0U, 1U})
    frontier.removed.push_back(
        {.range = index_of(range), .size = 1, .worth = root.scale.units_of(5), .layer = 0});
  Gains gains(ordered, counter);
  gains.follow(frontier);
  EXPECT_TRUE(gains.has_swap(index_of(2), frontier));
  EXPECT_FALSE(gains.has_swap(index_of(3), frontier));  // A tie.
  EXPECT_FALSE(gains.has_swap(index_of(4), frontier));  // It needs both.
  EXPECT_FALSE(gains.has_swap(index_of(5), frontier));  // It may be a hole of its own in the same set.
}

TEST(Dolls, NeedFewerNodesWithSwapsAndSmoothing) {
  const auto nodes_with = [](const Rules& rules) {
    double nodes = 0;
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
      const Result result =
          solve(network(NetworkPattern::hexagonal, 256, 4, seed), {.k = 32}, {.rules = rules});
      EXPECT_EQ(result.status, Status::optimal);
      nodes += static_cast<double>(result.nodes.value_or(0));
    }
    return nodes;
  };
  const double nodes = nodes_with({});
  EXPECT_LT(nodes, 0.8 * nodes_with({.hole_swaps = false}));
  EXPECT_LT(nodes, 0.95 * nodes_with({.smoothing = false}));
}

/// Each pair of ranges has a point with this chance, and some ranges have one of their own.
Instance dense_graph(std::size_t ranges, std::size_t per_cent, Dice& dice) {
  Instance instance{.range_count = ranges, .points = {}};
  for (std::size_t a = 0; a < ranges; ++a) {
    if (dice.one_in(6)) instance.points.push_back({.ranges = only(a)});
    for (std::size_t b = 0; b < a; ++b) {
      if (dice.below(100) < per_cent) instance.points.push_back({.ranges = only(a) | only(b)});
    }
  }
  return instance;
}

TEST(Semidefinite, MatchesBruteForceOnDenseGraphs) {
  for (std::uint64_t seed = 0; seed < 4 * kWeightKinds; ++seed) {
    Dice dice(seed);
    const Instance graph = dense_graph(10 + seed % 7, 30 + dice.below(60), dice);
    const Solved solved(with_weights(graph, weights_for(seed), dice));
    ASSERT_TRUE(proves_with_each_tuning(solved, 3 + dice.below(6), seed)) << "seed " << seed;
  }
}

TEST(Semidefinite, ThreadsAgreeWithTheTreeOnLargerGraphs) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Dice dice(seed);
    const Coverage coverage = coverage_of(dense_graph(28, 50, dice));
    SolveOptions options{.k = 8 + 4 * seed, .threads = 1};
    const Result by_tree = solve(coverage, options, {.rules = {.dolls = false, .semidefinite = false}});
    const Tuning tuning{.rules = {.local_search = false},
                        .eager = true,
                        .worker_work = 2000,
                        .threaded_work = 0,
                        .debug_solution = by_tree.removed};
    const Result alone = solve(coverage, options, tuning);
    ASSERT_EQ(alone.status, Status::optimal);
    ASSERT_EQ(alone.exposed_weight, by_tree.exposed_weight) << "seed " << seed;
    options.threads = 3;
    ASSERT_EQ(solve(coverage, options, tuning).removed, alone.removed);
  }
}

/// The bound at the root, if sets of this weight are worth finding.
double semidefinite_root_bound(const Coverage& coverage, std::size_t k, double weight) {
  const SolveOptions options{.k = k};
  Clock clock(options, [] {});
  WorkCounter counter(clock);
  Root root = make_root(PlainNetwork(coverage), options, counter);
  Incumbent incumbent(root.scale, 0, root.total);
  incumbent.aim(root.scale.units_of(weight), root.total);
  Units bound = root.total;
  SemidefiniteBound(incumbent, counter, {}).tighten(root.problem, bound);
  return root.scale.weight_of(bound);
}

TEST(Semidefinite, ComesNearTheOptimumAtTheRoot) {
  Dice dice(1);
  const Coverage coverage = coverage_of(dense_graph(40, 50, dice));
  const double optimum = solve(coverage, {.k = 20}).exposed_weight;
  const double bound = semidefinite_root_bound(coverage, 20, optimum);
  EXPECT_GE(bound, optimum);
  EXPECT_LE(bound, 1.01 * optimum);
}

TEST(Semidefinite, ShortensItsStepsOnACompleteBipartiteGraph) {
  constexpr Index kSide = 25;
  std::vector<Pair> pairs;
  for (Index edge = 0; edge < kSide * kSide; ++edge) {
    pairs.push_back({.point = edge, .range = edge / kSide});
    pairs.push_back({.point = edge, .range = kSide + edge % kSide});
  }
  const std::vector<double> weights(pairs.size() / 2, 1);
  const Coverage coverage = Coverage::from_pairs(weights.size(), std::size_t{2} * kSide, pairs, weights);
  EXPECT_EQ(std::floor(semidefinite_root_bound(coverage, 15, 7 * 8)), 7 * 8);
}

TEST(Components, ShareALargeBudgetAmongManyEqualOnes) {
  // A triangle exposes 1, or 3 for its third range. The first one's sides weigh a little more.
  constexpr std::size_t kTriangles = 200;
  std::vector<Pair> pairs;
  std::vector<double> weights;
  for (Index side = 0; side < 3 * kTriangles; ++side) {
    pairs.push_back({.point = side, .range = side});
    pairs.push_back({.point = side, .range = side / 3 * 3 + (side + 1) % 3});
    weights.push_back(side < 3 ? 11 : 10);
  }
  const Coverage coverage = Coverage::from_pairs(weights.size(), weights.size(), pairs, weights);
  for (const std::size_t k : {13U, 100U, 302U}) {
    const Result result = solve(coverage, {.k = k});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.exposed_weight, 3 + k / 3 * 30 + (k % 3 == 2 ? 10 : 0)) << "k " << k;
  }
}

/// The bounds of a run after some counted work, after four times as much, and after sixteen.
std::vector<double> bounds_over_time(const Coverage& coverage, std::size_t k, const Rules& rules) {
  std::size_t next = 400;
  std::stop_source source;
  std::vector<double> bounds;
  std::size_t reports = 0;
  const auto on_progress = [&](const Progress& progress) {
    if (++reports < next) return;
    next *= 4;
    bounds.push_back(progress.upper_bound);
    if (bounds.size() == 3) source.request_stop();
  };
  solve(coverage, {.k = k, .threads = 1, .stop = source.get_token(), .on_progress = on_progress},
        {.rules = rules, .worker_work = 3000, .look_interval = 3000});
  return bounds;
}

TEST(LongSearch, KeepsLoweringItsBound) {
  const Coverage coverage = network(NetworkPattern::hexagonal, 400, 6, 1);
  for (const bool dolls : {true, false}) {
    const std::vector<double> bounds = bounds_over_time(coverage, 30, {.dolls = dolls});
    ASSERT_EQ(bounds.size(), 3U);
    EXPECT_LT(bounds[1], bounds[0]);
    EXPECT_LT(bounds[2], bounds[1]);
  }
}

TEST(DebugSolution, ObjectsToABoundUnderItsSet) {
  const Coverage coverage = coverage_of(deep_instance(0, 14));
  const SolveOptions options{.k = 7};
  const std::vector<Index> optimum = solve(coverage, options).removed;
  const Tuning tuning{.debug_solution = optimum};
  Clock clock(options, [] {});
  WorkCounter counter(clock);
  const auto prove_from = [&](Units part) {
    const Root root = make_root(PlainNetwork(coverage), options, counter);
    Incumbent incumbent(root.scale, 0, root.total / part);
    prove(root.problem, incumbent, counter, {.tuning = tuning, .threads = 1, .seed = 0});
  };
  EXPECT_NO_THROW(prove_from(1));
  EXPECT_THROW(prove_from(20), std::logic_error);
}

}  // namespace
}  // namespace maxexposure::test

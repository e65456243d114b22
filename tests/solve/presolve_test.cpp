// The steps that look at only a part of a root: the focused descent, reduction and the kernels.
#include "solve/presolve.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <set>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/generate.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/core/reduction.hpp"
#include "support/instances.hpp"
#include "support/proofs.hpp"

namespace maxexposure::test {
namespace {

/// A root, with all that it takes to work on it.
struct Workbench {
  Workbench(const Coverage& coverage, std::size_t k)
      : options{.k = k},
        clock(options, [] {}),
        counter(clock),
        root(make_root(PlainNetwork(coverage), options, counter)) {}

  SolveOptions options;
  Clock clock;
  WorkCounter counter;
  Root root;
};

Coverage scattered_disks(std::size_t ranges, double depth, std::uint64_t seed) {
  const GeneratedInstance made =
      random_network({.ranges = ranges, .points = 10 * ranges, .depth = depth, .seed = seed});
  return cover(made.layout, made.weights);
}

TEST(FocusedSweep, MakesUpAnyMultipliersThatFallShort) {
  constexpr Units kOverAll = Units{1} << 62U;
  for (const Focus focus : {Focus{.rich = kOverAll}, Focus{.rich = kOverAll, .tolerance = kOverAll}}) {
    Workbench bench(scattered_disks(200, 7, 1), 20);
    Subproblem& problem = bench.root.problem;
    for (std::size_t pin = 0; pin < problem.pins.size(); pin += 7) {
      problem.profit[problem.pins[pin]] -= problem.multipliers[pin];
      problem.multipliers[pin] = 0;
    }
    ASSERT_NE(problem.broken_invariant(), nullptr);
    DualDescent(bench.counter).sweep(problem, focus);
    EXPECT_EQ(problem.broken_invariant(), nullptr);
  }
}

TEST(FocusedSweep, BoundsByTheLargestProfits) {
  const Coverage coverage = scattered_disks(300, 4, 2);
  for (const std::size_t k : {1U, 2U, 7U, 30U, 49U, 50U, 200U}) {
    Workbench bench(coverage, k);
    DualDescent descent(bench.counter);
    const ProfitBound bound =
        descent.sweep(bench.root.problem, {.rich = descent.estimate(bench.root.problem).last_in});
    std::vector<Units> profits = bench.root.problem.profit;
    std::ranges::sort(profits, std::greater());
    EXPECT_EQ(bound.value, std::reduce(profits.begin(), profits.begin() + static_cast<std::ptrdiff_t>(k)));
    EXPECT_EQ(bound.last_in, profits[k - 1]);
    EXPECT_EQ(bound.first_out, profits[k]);
  }
}

TEST(Reduction, KeepsTheValueOfEachSetAndMergesEqualGroups) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    Workbench bench(scattered_disks(400, 6, seed), 300);
    const Subproblem& parent = bench.root.problem;
    Fixings fixings = no_fixings(parent);
    std::vector<Index> set;
    for (Index range = 0; range < parent.range_count(); ++range) {
      const Assignment assignment = fixings.assignments[range] =
          assignment_of(dice.one_in(20), dice.one_in(3 + seed));
      if (assignment == Assignment::removed || (assignment == Assignment::open && dice.one_in(2)))
        set.push_back(parent.origin[range]);
    }
    Subproblem child;
    Reducer(bench.counter).apply(parent, fixings, child);
    ASSERT_GT(parent.value_of(set), 0);
    EXPECT_EQ(child.value_of(set), parent.value_of(set));
    EXPECT_EQ(child.broken_invariant(), nullptr);
    std::set<std::vector<Index>> groups;
    for (Index group = 0; group < child.group_count(); ++group)
      groups.emplace(child.ranges_of(group).begin(), child.ranges_of(group).end());
    EXPECT_EQ(groups.size(), child.group_count());
  }
}

TEST(Kernels, MatchBruteForceWhereTheyAreAFewOfTheRanges) {
  for (std::uint64_t seed = 0; seed < 30 * kWeightKinds; ++seed) {
    Dice dice(seed);
    const ScatterShape shape{
        .ranges = 30 + dice.below(10), .points = 40 + dice.below(150), .least_draws = 1, .most_draws = 3};
    const Instance instance = with_weights(scattered(shape, dice), weights_for(seed), dice);
    const std::size_t k = 2 + seed % 2;
    std::vector<Weight> best(k + 2, exposure(instance, 0).weight);
    best[k] = optimum_of_few(instance, k);
    best.back() = exposure(instance, ~RangeSet{0}).weight;
    const Solved solved(instance, best);
    ASSERT_TRUE(solved.is_proved(solve(solved.coverage(), {.k = k, .threads = 1, .seed = seed}), k))
        << "seed " << seed;
  }
}

TEST(Kernels, LoseNoOptimumThatTheTreeAloneFinds) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Coverage coverage = scattered_disks(150, 3 + static_cast<double>(seed % 4), seed);
    const SolveOptions options{.k = 4 + seed % 17, .threads = 1};
    const Result by_tree = solve(coverage, options, {.rules = {.local_search = false}});
    const Result by_kernels = solve(coverage, options, {.debug_solution = by_tree.removed});
    ASSERT_EQ(by_kernels.status, Status::optimal) << "seed " << seed;
    ASSERT_EQ(by_kernels.exposed_weight, by_tree.exposed_weight) << "seed " << seed;
  }
}

TEST(Kernels, LeaveLittleOfALargeNetworkAfterAFewPasses) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Workbench bench(scattered_disks(3000, 3, seed), 10);
    Subproblem& problem = bench.root.problem;
    const Work size = problem.size();
    const Work start = bench.counter.work();
    Incumbent incumbent(bench.root.scale, 0, bench.root.total);
    presolve(problem, incumbent, bench.counter, {}, 0);
    EXPECT_TRUE(incumbent.is_settled() || problem.size() < size / 10) << "seed " << seed;
    EXPECT_LT(bench.counter.work() - start, 5 * size) << "seed " << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

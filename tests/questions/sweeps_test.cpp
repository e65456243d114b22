// The sweeps by themselves, against trying every plan and every attack. plans_test.cpp has them with the
// others.
#include "questions/fortify/sweeps/sweeps.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "maxexposure/generate.hpp"
#include "support/plan_trial.hpp"

namespace maxexposure::test {
namespace {

struct SweptPlan {
  std::vector<double> lower_bounds;  // For each step.
  double loss;
  bool is_proved;
};

/// It starts from the empty plan, so that the first sweeps can prune little.
SweptPlan swept(const Coverage& coverage, const PlanOptions& plan, const SolveOptions& options,
                const Tuning& tuning = {}) {
  const Game game(coverage, plan, options);
  Clock clock(options, [] {});
  Sweeps sweeps({.game = game, .options = options, .tuning = tuning, .clock = clock});
  const std::size_t last = plan.q.value_or(1);
  sweeps.plans.end_at(last);
  sweeps.plans.offer(Adversary(game, options, 1, tuning, sweeps.counter).attack({}));
  while (sweeps.advance(last)) {
  }
  SweptPlan found{.lower_bounds = {},
                  .loss = sweeps.plans.best(last).attack.weight,
                  .is_proved = sweeps.plans.is_proved(last)};
  for (std::size_t step = 0; step <= last; ++step)
    found.lower_bounds.push_back(sweeps.plans.lower_bound(step));
  return found;
}

/// A tree needs two leaves.
bool has_two_ranges(const Coverage& groups) {
  RangeSet ranges = 0;
  for (Index group = 0; group < groups.group_count(); ++group) {
    for (const Index range : groups.ranges_of(group)) ranges |= only(range);
  }
  return std::popcount(ranges) >= 2;
}

TEST(Sweeps, MatchBruteForce) {
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Scenario s(seed);
    PlanTrial trial(s, seed % 4 == 0);
    const std::size_t q = 1 + s.dice.below(4);
    trial.plan.q = q;
    const SweptPlan found = swept(s.coverage, trial.plan, s.options);
    for (std::size_t step = 0; step <= q; ++step)
      EXPECT_TRUE(s.at_most(found.lower_bounds[step], trial.least_of(step)));
    if (!has_two_ranges(Game(s.coverage, trial.plan, s.options).groups())) continue;
    EXPECT_TRUE(found.is_proved);
    EXPECT_TRUE(s.at_most(found.loss, trial.least_of(q)));
  }
}

TEST(Sweeps, MatchBruteForceWithCosts) {
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Scenario s(seed);
    PlanTrial trial(s, seed % 4 == 0);
    // Costs that are close together are merged.
    const std::int64_t least = s.dice.pick(std::array{0, 1000});
    for (std::size_t range = 0; range < s.size(); ++range)
      trial.plan.costs.push_back(s.dice.whole(least, least + 20));
    const double budget = s.dice.whole(3 * least, 3 * least + 50);
    trial.plan.budget = budget;
    const Weight best = trial.least([&](RangeSet set) {
      double cost = 0;
      for (const Index range : list_of(set)) cost += trial.plan.costs[range];
      return cost <= budget;
    });
    const SweptPlan found = swept(s.coverage, trial.plan, s.options);
    EXPECT_TRUE(s.at_most(found.lower_bounds.back(), best));
    if (!has_two_ranges(Game(s.coverage, trial.plan, s.options).groups())) continue;
    EXPECT_TRUE(found.is_proved);
    EXPECT_TRUE(s.at_most(found.loss, best));
  }
}

/// Too large for brute force, and large enough for many sweeps. With little memory they must aim lower.
TEST(Sweeps, AgreeWithTheHittingSearch) {
  std::size_t lower_aims = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const GeneratedInstance made = random_network({.ranges = 30, .points = 150, .depth = 3, .seed = seed});
    const Coverage coverage = cover(made.layout, made.weights);
    const SolveOptions options{.k = 4 + seed % 5, .threads = 1};
    const Tuning hitting{.rules = {.swaps = false, .regions = false, .sweeps = false}};
    const double best = make_plan(coverage, {.q = 4}, options, hitting).steps.back().newly_exposed_weight;
    const SweptPlan found = swept(coverage, {.q = 4}, options);
    EXPECT_TRUE(found.is_proved);
    EXPECT_EQ(found.loss, best);
    const SweptPlan cramped = swept(coverage, {.q = 4}, options, {.stack_bytes = 150'000});
    EXPECT_LE(cramped.lower_bounds.back(), best);
    lower_aims += !cramped.is_proved && cramped.lower_bounds.back() > 0 ? 1 : 0;
  }
  EXPECT_GT(lower_aims, 0U);
}

/// Each range shares a point with the next.
Coverage chain_of(Index ranges, bool is_ring) {
  const Index points = is_ring ? ranges : ranges - 1;
  std::vector<Pair> pairs;
  for (Index point = 0; point < points; ++point) {
    pairs.push_back({.point = point, .range = point});
    pairs.push_back({.point = point, .range = (point + 1) % ranges});
  }
  return Coverage::from_pairs(points, ranges, pairs, std::vector<double>(points, 1));
}

/// Only k ranges in a row expose k - 1 points. So a plan needs one of each such row, and no more.
TEST(Sweeps, ProveTheFewestChoicesForRingsAndChains) {
  for (const auto [ranges, k] : {std::array<Index, 2>{200, 4}, {101, 3}, {75, 7}}) {
    for (const bool is_ring : {true, false}) {
      const Fortification found =
          make_plan(chain_of(ranges, is_ring), {.target = k - 2}, {.k = k, .threads = 1});
      EXPECT_EQ(found.steps.back().status, Status::optimal);
      const std::size_t fewest = (is_ring ? ranges + k - 1 : ranges) / k;
      EXPECT_EQ(found.steps.back().protected_ranges.size(), fewest);
      // The sweeps alone show that one fewer will not do.
      EXPECT_EQ(swept(chain_of(ranges, is_ring), {.q = fewest - 1}, {.k = k}).lower_bounds.back(), k - 1);
    }
  }
}

}  // namespace
}  // namespace maxexposure::test

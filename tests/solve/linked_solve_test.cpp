// The solver and the questions on it, with needs and shared causes, against brute force.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numbers>
#include <stop_token>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/scenarios.hpp"
#include "questions/tuned.hpp"
#include "solve/subsolve.hpp"
#include "support/linked.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {
namespace {

/// A seeded instance, some of whose ranges and assets may be protected.
struct LinkedCase {
  explicit LinkedCase(std::uint64_t seed, std::size_t size = 10)
      : dice(seed + 1),
        linked(linked_instance(seed, size)),
        coverage(coverage_of(linked)),
        safe(dice.one_in(3) ? random_set(size, 6, dice) : 0),
        options{.protected_ranges = list_of(safe), .seed = seed} {}

  /// Whether a <= b, but for the last few bits of a sum of fractions.
  [[nodiscard]] bool at_most(Weight a, Weight b) const {
    return a <= b * (1 + (coverage.has_whole_weights() ? 0 : 1e-15L));
  }
  [[nodiscard]] Weight reach_of(Weight proved) const {
    return proved * (1 + (coverage.has_whole_weights() ? 0 : 1e-9L));
  }

  /// What holds with any status, and that `optimal` is true if it is claimed.
  [[nodiscard]] testing::AssertionResult is_sound(const Result& result, Weight optimum) const {
    const auto fail = [&](const char* what) {
      return testing::AssertionFailure()
             << what << ": " << to_string(result.status) << ", exposed " << result.exposed_weight
             << ", bound " << result.upper_bound.value_or(-1) << ", optimum " << static_cast<double>(optimum);
    };
    const RangeSet removed = set_of(result.removed);
    if (result.removed.size() > result.k) return fail("too many are removed");
    if ((removed & (safe | ~linked.choices())) != 0) return fail("a removal is no choice");
    if (set_of(result.failed_with) != (linked.gone(removed, safe) & ~removed))
      return fail("wrong consequences");
    const Weight recount = linked.exposed(removed, safe);
    if (!at_most(recount, result.exposed_weight) || !at_most(result.exposed_weight, recount))
      return fail("not the recount");
    if (std::ranges::count(result.worth, 0) > 0) return fail("a removal adds nothing");
    if (!at_most(optimum, result.upper_bound.value_or(-1))) return fail("the bound is under the optimum");
    if (result.status == Status::optimal && result.upper_bound > reach_of(recount))
      return fail("a false optimal");
    return testing::AssertionSuccess();
  }

  [[nodiscard]] testing::AssertionResult is_proved(const Result& result, Weight optimum) const {
    if (result.status != Status::optimal) return testing::AssertionFailure() << to_string(result.status);
    return is_sound(result, optimum);
  }

  /// The worst set of those that `fits` accepts.
  [[nodiscard]] RangeSet worst(const std::function<bool(RangeSet)>& fits) const {
    RangeSet best = 0;
    Weight most = linked.exposed(0);
    const RangeSet open = linked.choices() & ~safe;
    for (RangeSet set = open; set != 0; set = (set - 1) & open) {
      if (!fits(set) || linked.exposed(set, safe) <= most) continue;
      best = set;
      most = linked.exposed(set, safe);
    }
    return best;
  }
  [[nodiscard]] RangeSet worst_of(std::size_t k) const {
    return worst([&](RangeSet set) { return std::cmp_less_equal(std::popcount(set), k); });
  }

  std::vector<double> draw_costs() {
    std::vector<double> costs(linked.size());
    for (double& cost : costs) cost = dice.whole(dice.one_in(8) ? 0 : 1, 9) / 4;
    return costs;
  }
  [[nodiscard]] RangeSet worst_within(const std::vector<double>& costs, double budget) const {
    return worst([&](RangeSet set) {
      double cost = 0;
      for (const Index range : list_of(set)) cost += costs[range];
      return cost <= budget;
    });
  }

  Dice dice;
  Linked linked;
  Coverage coverage;
  RangeSet safe;
  SolveOptions options;
};

/// Calls `ask` with a stop request at each step of its work in turn, or at `most` steps that are spread over
/// it.
void stop_at_each_step(SolveOptions options, Tuning tuning, std::size_t most,
                       const std::function<void(const SolveOptions&, const Tuning&)>& ask) {
  tuning.look_interval = 1;
  std::size_t steps = 0;
  options.on_progress = [&](const Progress&) { ++steps; };
  ask(options, tuning);
  for (std::size_t step = 1; step <= steps && !testing::Test::HasFailure(); step += 1 + steps / most) {
    std::stop_source source;
    std::size_t reports = 0;
    options.stop = source.get_token();
    options.on_progress = [&](const Progress&) {
      if (++reports == step) source.request_stop();
    };
    ask(options, tuning);
  }
}

TEST(LinkedSolve, ProvesTheOptimumWithEachRuleOnAndOff) {
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    LinkedCase one(seed, seed % 10 == 0 ? 13 : 10);
    one.options.k = one.dice.below(7);
    const RangeSet worst = one.worst_of(one.options.k);
    const std::vector<Index> solution = list_of(worst);
    for (NamedTuning tuning : linked_tunings()) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << tuning.name);
      tuning.debug_solution = solution;
      ASSERT_TRUE(
          one.is_proved(solve(one.coverage, one.options, tuning), one.linked.exposed(worst, one.safe)));
    }
    ASSERT_TRUE(one.is_sound(local_search(one.coverage, one.options), one.linked.exposed(worst, one.safe)))
        << seed;
  }
}

TEST(LinkedSolve, ProvesTheOptimumWithinABudget) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    LinkedCase one(seed);
    const std::vector<double> costs = one.draw_costs();
    const double budget = one.dice.whole(0, 24) / 4;
    const RangeSet worst = one.worst_within(costs, budget);
    const std::vector<Index> solution = list_of(worst);
    for (NamedTuning tuning : linked_tunings()) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << tuning.name);
      tuning.debug_solution = solution;
      const Result result = solve_budget(one.coverage, costs, budget, one.options, tuning);
      ASSERT_TRUE(one.is_proved(result, one.linked.exposed(worst, one.safe)));
      ASSERT_LE(result.cost, budget);
    }
  }
}

TEST(LinkedSolve, GivesEachStepOfACurve) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    LinkedCase one(seed);
    one.options.k = one.dice.below(13);
    const std::vector<Weight> optima = one.linked.optima(one.safe);
    const Curve found = curve(one.coverage, one.options, one.dice.pick(linked_tunings()));
    ASSERT_EQ(found.steps.size(), one.options.k + 1);
    for (std::size_t k = 0; k <= one.options.k; ++k)
      ASSERT_TRUE(one.is_proved(found.steps[k], optima[std::min(k, optima.size() - 1)]))
          << "seed " << seed << ", k " << k;
  }
}

TEST(LinkedSolve, FindsTheFewestLossesForATarget) {
  std::size_t infeasible = 0;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    SCOPED_TRACE(seed);
    LinkedCase one(seed);
    if (!one.coverage.has_whole_weights()) continue;
    const std::vector<Weight> optima = one.linked.optima(one.safe);
    const Weight target = one.dice.pick(optima) - optima[0] + one.dice.whole(0, 1);
    const auto fewest =
        static_cast<std::size_t>(std::ranges::lower_bound(optima, optima[0] + target) - optima.begin());
    const Result result =
        solve_target(one.coverage, static_cast<double>(target), one.options, one.dice.pick(linked_tunings()));
    if (fewest == optima.size()) {
      ASSERT_EQ(result.status, Status::infeasible);
      ASSERT_TRUE(one.is_sound(result, optima.back()));
      ++infeasible;
    } else {
      ASSERT_EQ(result.k, fewest);
      ASSERT_TRUE(one.is_proved(result, optima[fewest]));
    }
  }
  EXPECT_GT(infeasible, 20U);
}

TEST(LinkedSolve, MissesNoTargetBehindATie) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    // Sets differ by less than the search's tolerance, and by more than the target's.
    Dice dice(seed);
    Linked linked{.plain = scattered({.ranges = 8, .points = 12, .least_draws = 1, .most_draws = 3}, dice),
                  .needs = std::vector<std::uint32_t>(12, 1 + seed % 2),
                  .supplies = std::vector<std::uint32_t>(8, 1),
                  .depends_on = std::vector<RangeSet>(8)};
    for (Instance::Point& point : linked.plain.points)
      point.weight = std::numbers::pi * (1 + dice.real(0, 1e-11));
    const std::size_t k = 1 + dice.below(3);
    const std::vector<Weight> optima = linked.optima();
    const auto target = static_cast<double>(optima[k] - optima[0]);
    const Result result = solve_target(coverage_of(linked), target, {}, {});
    ASSERT_LE(result.lower_bound, k) << seed;
    ASSERT_GE(result.newly_exposed_weight, target * (1 - 1e-9)) << seed;
  }
}

TEST(LinkedSolve, ListsCasesThatShareNothing) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    LinkedCase one(seed);
    one.options.k = 1 + one.dice.below(2);
    RangeSet lost = 0;
    for (const Result& result : separate_cases(one.coverage, 3, one.options).cases) {
      const auto spares_the_lost = [&](RangeSet set) { return (one.linked.gone(set, one.safe) & lost) == 0; };
      const RangeSet worst = one.worst([&](RangeSet set) {
        return std::cmp_less_equal(std::popcount(set), one.options.k) && spares_the_lost(set);
      });
      ASSERT_TRUE(one.is_proved(result, one.linked.exposed(worst, one.safe))) << seed;
      ASSERT_TRUE(spares_the_lost(set_of(result.removed))) << seed;
      lost |= one.linked.gone(set_of(result.removed), one.safe);
    }
  }
}

TEST(LinkedSolve, IsSoundWhereverItStops) {
  std::size_t interrupted = 0;
  for (std::uint64_t seed = 0; seed < 18; ++seed) {
    SCOPED_TRACE(seed);
    LinkedCase one(seed);
    const std::vector<Weight> optima = one.linked.optima(one.safe);
    const Tuning tuning = one.dice.pick(linked_tunings());
    const auto check = [&](const Result& result, Weight optimum) {
      EXPECT_TRUE(one.is_sound(result, optimum));
      interrupted += result.status == Status::interrupted ? 1 : 0;
    };
    const std::vector<double> costs = one.draw_costs();
    const Weight within = one.linked.exposed(one.worst_within(costs, 3), one.safe);
    stop_at_each_step(one.options, tuning, 100, [&](const SolveOptions& options, const Tuning& own) {
      check(solve_budget(one.coverage, costs, 3, options, own), within);
    });
    const double target = static_cast<double>(optima[3] - optima[0]) / 2;
    stop_at_each_step(one.options, tuning, 50, [&](const SolveOptions& options, const Tuning& own) {
      const Result result = solve_target(one.coverage, target, options, own);
      check(result, optima[result.k]);
      const auto fewest = static_cast<std::size_t>(result.lower_bound.value_or(0));
      EXPECT_TRUE(fewest == 0 || one.at_most(optima[fewest - 1], optima[0] + target));
    });
    one.options.k = 2 + one.dice.below(3);
    stop_at_each_step(one.options, tuning, SIZE_MAX, [&](const SolveOptions& options, const Tuning& own) {
      check(solve(one.coverage, options, own), optima[options.k]);
    });
    stop_at_each_step(one.options, tuning, 50, [&](const SolveOptions& options, const Tuning& own) {
      for (const Result& step : curve(one.coverage, options, own).steps) check(step, optima[step.k]);
    });
  }
  EXPECT_GT(interrupted, 2000U);
}

TEST(LinkedSolve, KeepsToAGap) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    LinkedCase one(seed);
    one.options.k = 3;
    one.options.gap = 0.2;
    const Result result = solve(one.coverage, one.options, one.dice.pick(linked_tunings()));
    ASSERT_TRUE(one.is_sound(result, one.linked.exposed(one.worst_of(3), one.safe))) << seed;
    ASSERT_LE(result.upper_bound,
              one.reach_of(result.exposed_weight + 0.2 * result.newly_exposed_weight) * (1 + 1e-15L))
        << seed;
  }
}

TEST(LinkedSolve, GivesTheSameSetOnAnyThreads) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    LinkedCase one(seed, 24);
    one.options.k = 6;
    Tuning tuning = finely_cut({});
    tuning.threaded_work = 0;
    one.options.threads = 1;
    const Result alone = solve(one.coverage, one.options, tuning);
    one.options.threads = 3;
    ASSERT_EQ(alone.status, Status::optimal) << seed;
    ASSERT_EQ(solve(one.coverage, one.options, tuning).removed, alone.removed) << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

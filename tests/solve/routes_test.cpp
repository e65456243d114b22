// Solving on fragile roads, against brute force.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stop_token>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/planning.hpp"
#include "questions/tuned.hpp"
#include "solve/subsolve.hpp"
#include "support/bridged_town.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {
namespace {

/// A town with some of its things protected.
struct TownTrial {
  explicit TownTrial(std::uint64_t seed)
      : town(seed),
        dice(seed),
        coverage(town.dataset().coverage),
        safe(random_set(town.rules.size(), 8, dice)) {}

  [[nodiscard]] SolveOptions options(std::size_t k) const {
    return {.k = k, .protected_ranges = list_of(safe), .threads = 1};
  }

  [[nodiscard]] Weight optimum(const std::function<bool(RangeSet)>& fits) const {
    const RangeSet open = town.rules.choices() & ~safe;
    Weight best = town.exposed(0);
    for (RangeSet set = open; set != 0; set = (set - 1) & open) {
      if (fits(set)) best = std::max(best, town.exposed(set, safe));
    }
    return best;
  }
  [[nodiscard]] Weight optimum(std::size_t k) const {
    return optimum([&](RangeSet set) { return std::cmp_less_equal(std::popcount(set), k); });
  }

  /// What holds with any status, and that `optimal` is true if it is claimed.
  void expect_sound(const Result& result, Weight best) const {
    const RangeSet removed = set_of(result.removed);
    const Weight exposed = town.exposed(removed, safe);
    EXPECT_LE(result.removed.size(), result.k);
    EXPECT_EQ(removed & (safe | ~town.rules.choices()), 0U);
    EXPECT_EQ(set_of(result.failed_with), town.rules.gone(removed, safe) & ~removed);
    EXPECT_PRED2(is_same_weight, result.exposed_weight, exposed);
    EXPECT_EQ(std::ranges::count(result.worth, 0), 0);
    EXPECT_GE(result.upper_bound.value_or(-1) * (1 + 1e-15L), best);
    if (result.status == Status::optimal) {
      EXPECT_GE(exposed * (1 + (coverage.has_whole_weights() ? 0 : 1e-9L)), best);
    }
  }

  void expect_proved(const Result& result, Weight best) const {
    EXPECT_EQ(result.status, Status::optimal);
    expect_sound(result, best);
  }

  BridgedTown town;
  Dice dice;
  Coverage coverage;
  RangeSet safe;
};

TEST(SolveByRoutes, ProvesTheOptimumWithEachTuning) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    TownTrial trial(seed);
    for (std::size_t k = 0; k < 6; ++k) {
      const NamedTuning tuning = trial.dice.pick(linked_tunings());
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", k " << k << ", " << tuning.name);
      trial.expect_proved(solve(trial.coverage, trial.options(k), tuning), trial.optimum(k));
    }
  }
}

TEST(SolveByRoutes, KeepsFailedRoadsClosed) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const BridgedTown town(seed);
    Dice dice(seed);
    const RangeSet failed = town.rules.gone(random_set(town.rules.size(), 5, dice));
    const std::vector<Index> choices = list_of(town.rules.choices());
    Weight best = 0;
    for (const Index a : choices) {
      for (const Index b : choices) best = std::max(best, town.exposed(failed | only(a) | only(b)));
    }
    const Result result = solve(town.dataset().coverage.without(list_of(failed)), {.k = 2});
    EXPECT_EQ(result.status, Status::optimal) << seed;
    EXPECT_PRED2(is_same_weight, result.exposed_weight, town.exposed(failed | set_of(result.removed)))
        << seed;
    EXPECT_GE(result.exposed_weight * (1 + 1e-9L), best) << seed;
  }
}

TEST(SolveByRoutes, KeepsToABudget) {
  for (std::uint64_t seed = 0; seed < 66; ++seed) {
    SCOPED_TRACE(seed);
    TownTrial trial(seed);
    std::vector<double> costs(trial.town.rules.size());
    for (double& cost : costs) cost = trial.dice.whole(0, 6);
    const double budget = trial.dice.whole(0, 9);
    const auto fits = [&](RangeSet set) {
      double sum = 0;
      for (const Index each : list_of(set)) sum += costs[each];
      return sum <= budget;
    };
    const Result result =
        solve_budget(trial.coverage, costs, budget, trial.options(0), trial.dice.pick(linked_tunings()));
    EXPECT_TRUE(fits(set_of(result.removed)));
    trial.expect_proved(result, trial.optimum(fits));
  }
}

TEST(SolveByRoutes, GivesCurvesAndTargets) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const TownTrial trial(seed);
    const Curve found = curve(trial.coverage, trial.options(4));
    for (std::size_t k = 0; k <= 4; ++k) trial.expect_proved(found.steps[k], trial.optimum(k));
    if (!trial.coverage.has_whole_weights()) continue;
    const Weight goal = trial.optimum(3);
    const Result fewest =
        solve_target(trial.coverage, static_cast<double>(goal - trial.optimum(0)), trial.options(0));
    trial.expect_proved(fewest, trial.optimum(fewest.k));
    EXPECT_EQ(fewest.exposed_weight, goal);
    EXPECT_TRUE(fewest.k == 0 || trial.optimum(fewest.k - 1) < goal);
    const Result beyond = solve_target(trial.coverage, trial.coverage.total_weight() + 1, trial.options(0));
    EXPECT_EQ(beyond.status, Status::infeasible);
    trial.expect_sound(beyond, trial.optimum(trial.town.rules.size()));
  }
}

TEST(SolveByRoutes, EndsEarlyOnlyAsItIsAsked) {
  for (std::uint64_t seed = 0; seed < 66; ++seed) {
    SCOPED_TRACE(seed);
    TownTrial trial(seed);
    SolveOptions options = trial.options(1 + trial.dice.below(4));
    const Weight best = trial.optimum(options.k);
    const auto newly = static_cast<double>(best - trial.town.exposed(0));
    const Result quick = local_search(trial.coverage, options);
    trial.expect_sound(quick, best);

    const Result enough = solve(trial.coverage, options, {}, {.cutoff = newly / 2, .enough = newly / 2});
    trial.expect_sound(enough, best);
    EXPECT_GE(enough.newly_exposed_weight, newly / 2);
    const Result cut = solve(trial.coverage, options, {}, {.start = quick.removed, .cutoff = 2 * newly + 1});
    trial.expect_sound(cut, best);
    EXPECT_GE(cut.exposed_weight, quick.exposed_weight);
    EXPECT_LE(new_bound_of(cut), 2 * newly + 1 + cut.already_exposed_weight * 1e-9);

    options.gap = 0.3;
    const Result near = solve(trial.coverage, options);
    trial.expect_sound(near, best);
    EXPECT_TRUE(near.status == Status::optimal || near.status == Status::gap_limit);
    EXPECT_GE(near.newly_exposed_weight * 1.3001, newly);
  }
}

TEST(SolveByRoutes, IsSoundWhereverItStops) {
  std::size_t interrupted = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    TownTrial trial(seed);
    SolveOptions options = trial.options(1 + trial.dice.below(3));
    const Weight best = trial.optimum(options.k);
    Tuning tuning = trial.dice.pick(linked_tunings());
    tuning.look_interval = 1;
    for (std::size_t step = 1;; step += 1 + step / 50) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      std::stop_source source;
      std::size_t reports = 0;
      options.stop = source.get_token();
      options.on_progress = [&](const Progress& progress) {
        EXPECT_TRUE(progress.lower_bound <= best * (1 + 1e-15L) &&
                    progress.upper_bound * (1 + 1e-15L) >= best);
        if (++reports == step) source.request_stop();
      };
      const Result result = solve(trial.coverage, options, tuning);
      trial.expect_sound(result, best);
      EXPECT_LE(reports, step + 1);  // A round that is proved as it is stopped does not say so.
      interrupted += result.status == Status::interrupted ? 1 : 0;
      if (reports < step) break;
    }
  }
  EXPECT_GT(interrupted, 1000U);
}

TEST(SolveByRoutes, GivesOneSetOnAnyThreads) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const TownTrial trial(seed);
    SolveOptions options = trial.options(3);
    Tuning tuning = finely_cut({.local_search = false});
    tuning.threaded_work = 0;
    const Result first = solve(trial.coverage, options, tuning);
    options.threads = 4;
    EXPECT_EQ(solve(trial.coverage, options, tuning).removed, first.removed) << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

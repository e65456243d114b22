#include "support/planning.hpp"

#include <cmath>
#include <limits>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"

namespace maxexposure::test {
namespace {

Status least_settled(const std::vector<Result>& steps) {
  const auto open =
      std::ranges::find_if(steps, [](const Result& step) { return step.status != Status::optimal; });
  return open == steps.end() ? Status::optimal : open->status;
}

TEST(Planning, SolveKeepsProtectedRangesAndCountsFailedOnes) {
  for_scenarios(600, [](Scenario& s) {
    s.options.k = s.dice.below(7);
    const Result result = solve(s.coverage, s.options, s.tuning);
    s.expect_sound(result, s.worst(s.options.k));
    for (std::size_t i = 0; i < result.removed.size(); ++i) {
      const RangeSet set = set_of(result.removed);
      EXPECT_NEAR(result.worth.at(i),
                  static_cast<double>(s.newly(set) - s.newly(set ^ only(result.removed[i]))),
                  1e-12 * result.exposed_weight);
    }
    return result.status;
  });
}

TEST(Planning, CurveMatchesBruteForce) {
  for_scenarios(1000, [](Scenario& s) {
    s.options.k = s.dice.below(s.size() + 3);
    if (s.dice.one_in(2)) s.tuning.worker_work = 1;  // So that a band's tree gives up.
    const std::size_t followed = s.dice.below(s.options.k + 1);
    const std::vector<Index> optimum =
        s.worst_set([&](RangeSet set) { return std::cmp_less_equal(std::popcount(set), followed); });
    s.tuning.debug_solution = optimum;
    const Curve found = curve(s.coverage, s.options, s.tuning);
    EXPECT_EQ(found.steps.size(), s.options.k + 1);
    for (std::size_t k = 0; k < found.steps.size(); ++k) {
      EXPECT_EQ(found.steps[k].k, k);
      EXPECT_LE(found.steps[k].removed.size(), k);
      s.expect_sound(found.steps[k], s.worst(k));
    }
    return least_settled(found.steps);
  });
}

TEST(Planning, TargetMatchesBruteForce) {
  for_scenarios(1000, [](Scenario& s) {
    // Just what some k reaches, or anything up to a little more than all.
    const double target = s.dice.one_in(2) ? static_cast<double>(s.worst(s.dice.below(s.size())))
                                           : s.dice.real(0, 1.1) * static_cast<double>(s.worst(s.size()));
    const Result result = solve_target(s.coverage, target, s.options, s.tuning);
    s.expect_sound(result, s.worst(result.k));
    if (result.status == Status::infeasible) {
      EXPECT_LT(s.worst(s.size()), target);
      EXPECT_TRUE(s.at_most(s.worst(s.size()), result.newly_exposed_weight));
      return result.status;
    }
    const auto fewest = static_cast<std::size_t>(result.lower_bound.value_or(99));
    EXPECT_TRUE(s.at_most(target, result.newly_exposed_weight));
    EXPECT_EQ(result.removed.size(), result.k);
    EXPECT_TRUE(fewest == 0 || s.worst(fewest - 1) < target);
    EXPECT_TRUE(result.status == Status::optimal ? fewest == result.k : fewest <= result.k);
    return result.status;
  });
}

TEST(Planning, BudgetMatchesBruteForce) {
  for_scenarios(2000, [](Scenario& s) {
    // In whole units, which the solver gets as wholes, tenths or sevenths. Some are free, and some far too
    // dear.
    const double unit = s.dice.pick(std::array{1.0, 10.0, 7.0});
    const std::int64_t most = s.dice.pick(std::array{1, 3, 20, 1'000'000});
    std::vector<double> units(s.size());
    std::ranges::generate(units, [&] {
      return s.dice.one_in(12) ? s.dice.pick(std::array{0.0, 1e30}) : s.dice.whole(1, most);
    });
    const double budget = s.dice.whole(0, 4 * most);
    const auto cost_of = [&](RangeSet set) {
      double sum = 0;
      for (const Index range : list_of(set)) sum += units[range];
      return sum;
    };
    std::vector<double> costs = units;
    for (double& cost : costs) cost /= unit;
    const std::vector<Index> optimum = s.worst_set([&](RangeSet set) { return cost_of(set) <= budget; });
    s.tuning.debug_solution = optimum;
    const Result result = solve_budget(s.coverage, costs, budget / unit, s.options, s.tuning);
    s.expect_sound(result, s.worst_of([&](RangeSet set) { return cost_of(set) <= budget; }));
    EXPECT_LE(cost_of(set_of(result.removed)), budget);
    EXPECT_NEAR(result.cost.value_or(-1), cost_of(set_of(result.removed)) / unit, 1e-6);
    return result.status;
  });
}

/// Deep enough for holes of several sizes, and with no range that is free or far too dear.
TEST(Planning, BudgetsOnEvenNetworksMatchBruteForce) {
  const std::vector<NamedTuning> tunings = all_tunings();
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Dice dice(seed);
    const Instance even =
        planned_network({.columns = 4, .rows = 3, .staggered = true, .radius = dice.real(0.7, 1.3)});
    const Instance instance = with_weights(even, Weights::small_whole, dice);
    // The larger costs are rounded to steps.
    const std::int64_t least = dice.pick(std::array{1, 2, 3, 1000});
    std::vector<double> costs(instance.range_count);
    std::ranges::generate(costs, [&] { return dice.whole(least, 3 * least); });
    const double budget = dice.whole(4 * least, 14 * least);
    std::vector<Weight> exposed(only(instance.range_count));
    for (const auto& [ranges, weight] : instance.points) exposed[ranges] += weight;
    std::vector<double> cost_of(exposed.size());
    for (std::size_t range = 0; range < costs.size(); ++range) {
      for (RangeSet set = only(range); set < exposed.size(); set = (set + 1) | only(range)) {
        exposed[set] += exposed[set ^ only(range)];
        cost_of[set] += costs[range];
      }
    }
    RangeSet worst = 0;
    for (RangeSet set = 0; set < exposed.size(); ++set)
      worst = cost_of[set] <= budget && exposed[set] > exposed[worst] ? set : worst;
    const std::vector<Index> optimum = list_of(worst);
    Tuning tuning = static_cast<const Tuning&>(tunings[seed % tunings.size()]);
    tuning.debug_solution = optimum;
    const Result result =
        solve_budget(coverage_of(instance), costs, budget, {.threads = 1, .seed = seed}, tuning);
    ASSERT_EQ(result.status, Status::optimal) << "seed " << seed;
    ASSERT_EQ(result.exposed_weight, exposed[worst]) << "seed " << seed;
    ASSERT_LE(cost_of[set_of(result.removed)], budget) << "seed " << seed;
  }
}

TEST(Planning, TheDollSearchAgreesWithTheTreeOnCostsAndCurves) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const GeneratedInstance made = random_network(
        {.pattern = NetworkPattern::hexagonal, .ranges = 64, .points = 1200, .depth = 3, .seed = seed});
    const Coverage coverage = cover(made.layout, made.weights);
    const Tuning by_tree{.rules = {.components = false, .dolls = false}};
    const Tuning by_dolls{.rules = {.local_search = seed % 2 == 0}, .eager = true, .worker_work = 2000};
    const std::int64_t least = seed % 3 == 0 ? 1000 : 2;
    std::vector<double> costs(coverage.range_count());
    std::ranges::generate(costs, [&, dice = Dice(seed)]() mutable { return dice.whole(least, 2 * least); });
    const std::uint64_t half = seed / 2;
    const auto budget = static_cast<double>(least * (7 + half));
    const auto weights_with = [&](const Tuning& tuning) {
      std::vector<Result> all = curve(coverage, {.k = 4 + seed / 2, .threads = 1}, tuning).steps;
      all.push_back(solve_budget(coverage, costs, budget, {.threads = 1}, tuning));
      EXPECT_EQ(least_settled(all), Status::optimal);
      std::vector<double> weights(all.size());
      std::ranges::transform(all, weights.begin(), &Result::exposed_weight);
      return weights;
    };
    ASSERT_EQ(weights_with(by_dolls), weights_with(by_tree)) << "seed " << seed;
  }
}

TEST(Planning, ThreadsChangeNoSet) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Coverage coverage = coverage_of(deep_instance(seed, 20));
    std::vector<double> costs(20);
    std::ranges::generate(costs, [dice = Dice(seed)]() mutable { return dice.whole(1, 9); });
    const auto sets_with = [&](unsigned threads) {
      const Tuning tuning{.eager = seed % 2 == 0, .worker_work = 300, .threaded_work = 0};
      std::vector<Result> all =
          curve(coverage, {.k = 12, .threads = threads, .on_progress = [](const Progress&) {}}, tuning).steps;
      all.push_back(make_plan(coverage, {.q = 2}, {.k = 5, .threads = threads}, tuning).steps.back());
      all.push_back(solve_budget(coverage, costs, 40, {.threads = threads}, tuning));
      all.push_back(solve_target(coverage, percent_of_covered(coverage, 20), {.threads = threads}, tuning));
      EXPECT_EQ(least_settled(all), Status::optimal);
      std::vector<std::vector<Index>> sets;
      for (const Result& result : all) sets.insert(sets.end(), {result.removed, result.protected_ranges});
      return sets;
    };
    EXPECT_EQ(sets_with(1), sets_with(3));
  }
}

TEST(Planning, ASetJustUnderTheTargetProvesNothing) {
  Instance instance{.range_count = 22, .points = {{.ranges = only(20) | only(21), .weight = 1.5}}};
  for (std::size_t a = 0; a < 20; ++a) {
    for (std::size_t b = 0; b < a; ++b)
      instance.points.push_back({.ranges = only(a) | only(b), .weight = 0.9999999999988});
  }
  EXPECT_EQ(solve_target(coverage_of(instance), 1, {}).k, 2U);
}

TEST(Planning, AHeavyStepDoesNotBlurTheGapOfALightOne) {
  const Coverage coverage =
      coverage_of({.range_count = 6, .points = {{7, 1e20}, {8, 0.3}, {16, 7.7}, {32, 20.1}}});
  EXPECT_EQ(curve(coverage, {.k = 3, .gap = 0.01}).steps[1].exposed_weight, 20.1);
}

TEST(Planning, AStoppedAttackDoesNotFlatterItsPlan) {
  for (std::uint64_t seed = 0; seed < 300; seed += 3) {
    Scenario s(seed);
    s.stop_early();
    s.options.k = 7;
    s.tuning.rules = {};
    const Result last = make_plan(s.coverage, {.q = 1}, s.options, s.tuning).steps.back();
    EXPECT_TRUE(last.protected_ranges.empty() || !last.removed.empty() ||
                s.worst(7, set_of(last.protected_ranges)) == 0)
        << seed;
  }
}

TEST(Planning, AShareThatIsWholeStaysWhole) {
  const Coverage coverage =
      coverage_of({.range_count = 1, .points = {{.ranges = 1, .weight = 100}, {.weight = 50}}});
  EXPECT_EQ(percent_of_covered(coverage, 7), 7);
}

TEST(Planning, RefusesWhatMakesNoSense) {
  const Coverage coverage = coverage_of({.range_count = 1, .points = {{.ranges = 1}}});
  EXPECT_THROW(solve(coverage, {.protected_ranges = {1}}), InputError);
  EXPECT_THROW(static_cast<void>(coverage.without(std::array<Index, 1>{1})), InputError);
  EXPECT_THROW(solve_target(coverage, -1, {}), UsageError);
  EXPECT_THROW(solve_target(coverage, 1, {.k = 1}), UsageError);
  EXPECT_THROW(solve_budget(coverage, {}, std::nan(""), {}), UsageError);
  EXPECT_THROW(solve_budget(coverage, std::array{-1.0}, 1, {}), InputError);
  EXPECT_THROW(solve_budget(coverage, std::array{1.0, 1.0}, 1, {}), InputError);
  EXPECT_THROW(curve(coverage, {.k = std::numeric_limits<std::size_t>::max()}), LimitError);
  EXPECT_THROW(fortify(coverage, 5001, {}), LimitError);
}

}  // namespace
}  // namespace maxexposure::test

// Each form of plan, against trying every plan and every attack.
#include <cmath>
#include <limits>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "support/planning.hpp"

namespace maxexposure::test {
namespace {

/// A scenario's question, with its sites, and with each of the rules for plans on or off.
class PlanTrial {
 public:
  PlanTrial(Scenario& s, bool may_build, bool is_for_target = false) : s_(s), is_for_target_(is_for_target) {
    s.options.k = s.dice.below(may_build ? 4 : 6);
    const RangeSet all = only(s.size()) - 1;
    for (std::size_t range = 0; range < s.size() && may_build; ++range) {
      if (!s.dice.one_in(3) && std::ranges::count(s.options.protected_ranges, range) == 0)
        sites_ |= only(range);
    }
    plan.sites = list_of(sites_);
    choices_ = sites_ == 0 ? all : sites_;
    for (RangeSet attack = 0; attack <= all; ++attack) {
      if ((attack & (sites_ | set_of(s.options.protected_ranges))) == 0 &&
          std::cmp_less_equal(std::popcount(attack), s.options.k))
        attacks_.push_back(attack);
    }
    for (RangeSet each = 0; each <= all; ++each) {
      if ((each & ~choices_) == 0) losses_.emplace_back(each, loss_of(each));
    }
    s.tuning.eager = !s.dice.one_in(3);
    s.tuning.worker_work = s.dice.pick(std::array<Work, 3>{5, 30, 100'000});
    s.tuning.region_members = 1 + s.dice.below(5);
    s.tuning.rules.swaps = s.dice.one_in(2);
    s.tuning.rules.regions = !s.dice.one_in(4);
    s.tuning.rules.mixture = s.dice.one_in(2);
    s.tuning.rules.hitting = !s.tuning.rules.regions || s.dice.one_in(2);
  }

  /// What the plan's worst attack exposes, beyond what nothing could cover; for a target, what it newly
  /// exposes.
  [[nodiscard]] Weight loss_of(RangeSet chosen) const {
    const RangeSet unbuilt = sites_ & ~chosen;
    Weight worst = 0;
    for (const RangeSet attack : attacks_) worst = std::max(worst, s_.newly(unbuilt | (attack & ~chosen)));
    return worst - (is_for_target_ ? s_.newly(unbuilt) : 0);
  }

  [[nodiscard]] Weight least(const std::function<bool(RangeSet)>& fits) const {
    Weight best = std::numeric_limits<Weight>::infinity();
    for (const auto& [each, loss] : losses_) best = loss < best && fits(each) ? loss : best;
    return best;
  }
  [[nodiscard]] Weight least_of(std::size_t q) const {
    return least([&](RangeSet each) { return std::cmp_less_equal(std::popcount(each), q); });
  }

  void expect_sound(const Result& step, Weight best) const {
    const RangeSet chosen = set_of(step.protected_ranges);
    const RangeSet removed = set_of(step.removed);
    const RangeSet unbuilt = sites_ & ~chosen;
    const Weight before = s_.before() + s_.newly(unbuilt);
    const Weight exposed = s_.before() + s_.newly(unbuilt | removed);
    const Weight worst = (is_for_target_ ? before : s_.before()) + loss_of(chosen);
    EXPECT_EQ(chosen & ~choices_, 0U);
    EXPECT_EQ(removed & chosen, 0U);
    EXPECT_EQ(std::ranges::count(attacks_, removed), 1);
    EXPECT_TRUE(s_.at_most(step.exposed_weight, exposed) && s_.at_most(exposed, step.exposed_weight));
    EXPECT_TRUE(s_.at_most(step.already_exposed_weight, before) &&
                s_.at_most(before, step.already_exposed_weight));
    EXPECT_TRUE(s_.at_most(worst, step.upper_bound.value_or(-1)));
    if (is_for_target_) return;
    EXPECT_TRUE(s_.at_most(step.lower_bound.value_or(1e308), s_.before() + best));
    EXPECT_TRUE(step.status != Status::optimal ||
                (s_.at_most(worst, step.exposed_weight) && s_.at_most(worst, s_.before() + best)));
    EXPECT_TRUE(step.status != Status::gap_limit ||
                worst <= (s_.before() + best * (1 + s_.options.gap)) * (1 + 1e-9));
  }

  void expect_worths(const Fortification& found) const {
    const Result& last = found.steps.back();
    if (last.status != Status::optimal || s_.options.gap > 0) return;
    const RangeSet chosen = set_of(last.protected_ranges);
    EXPECT_TRUE(s_.options.stop.stop_possible() || found.worth.size() == last.protected_ranges.size());
    for (std::size_t i = 0; i < found.worth.size(); ++i) {
      const RangeSet less = chosen ^ only(last.protected_ranges[i]);
      EXPECT_NEAR(found.worth[i], static_cast<double>(loss_of(less) - loss_of(chosen)),
                  1e-9 * static_cast<double>(loss_of(less) + s_.newly(sites_ & ~less)));
    }
  }

  PlanOptions plan;

 private:
  Scenario& s_;
  bool is_for_target_;
  RangeSet sites_ = 0;
  RangeSet choices_ = 0;
  std::vector<RangeSet> attacks_;
  std::vector<std::pair<RangeSet, Weight>> losses_;
};

Status settled(const Scenario& s, const Result& step) {
  return step.status == Status::gap_limit && s.options.gap > 0 ? Status::optimal : step.status;
}

Status check_counted_plan(Scenario& s, bool may_build) {
  PlanTrial trial(s, may_build);
  s.options.gap = s.dice.one_in(6) ? 0.3 : 0;
  const std::size_t q = s.dice.below(5);
  trial.plan.q = q;
  const Fortification found = make_plan(s.coverage, trial.plan, s.options, s.tuning);
  EXPECT_EQ(found.steps.size(), q + 1);
  Status status = settled(s, found.steps.back());
  for (std::size_t i = 0; i < found.steps.size(); ++i) {
    EXPECT_LE(found.steps[i].protected_ranges.size(), i);
    trial.expect_sound(found.steps[i], trial.least_of(i));
    if (trial.plan.sites.empty() && settled(s, found.steps[i]) != Status::optimal)
      status = found.steps[i].status;
  }
  trial.expect_worths(found);
  return status;
}

TEST(Plans, ProtectionMatchesBruteForce) {
  for_scenarios(500, [](Scenario& s) { return check_counted_plan(s, false); });
}

TEST(Plans, BuildingMatchesBruteForce) {
  for_scenarios(700, [](Scenario& s) { return check_counted_plan(s, true); });
}

TEST(Plans, CostsMatchBruteForce) {
  for_scenarios(700, [](Scenario& s) {
    PlanTrial trial(s, s.dice.one_in(2));
    const double unit = s.dice.pick(std::array{1.0, 10.0, 7.0});
    const std::int64_t most = s.dice.pick(std::array{3, 20, 1'000'000});
    std::vector<double> units(s.size());
    std::ranges::generate(units, [&] {
      return s.dice.one_in(12) ? s.dice.pick(std::array{0.0, 1e30}) : s.dice.whole(1, most);
    });
    const double budget = s.dice.whole(0, 3 * most);
    const auto fits = [&](RangeSet set) {
      double sum = 0;
      for (const Index range : list_of(set)) sum += units[range];
      return sum <= budget;
    };
    for (const double each : units) trial.plan.costs.push_back(each / unit);
    trial.plan.budget = budget / unit;
    const Fortification found = make_plan(s.coverage, trial.plan, s.options, s.tuning);
    EXPECT_EQ(found.steps.size(), 2U);
    EXPECT_TRUE(fits(set_of(found.steps.back().protected_ranges)));
    trial.expect_sound(found.steps[0], trial.loss_of(0));
    trial.expect_sound(found.steps.back(), trial.least(fits));
    trial.expect_worths(found);
    return found.steps.back().status;
  });
}

TEST(Plans, TargetsMatchBruteForce) {
  for_scenarios(500, [](Scenario& s) {
    PlanTrial trial(s, s.dice.one_in(2), true);
    const bool is_whole = s.coverage.has_whole_weights();
    const auto reached = static_cast<double>(trial.least_of(s.dice.below(6)));
    const double target = is_whole && s.dice.one_in(2) ? reached : reached * s.dice.real(0.5, 1.2);
    trial.plan.target = target;
    const Fortification found = make_plan(s.coverage, trial.plan, s.options, s.tuning);
    for (const Result& step : found.steps) trial.expect_sound(step, 0);
    const Result& last = found.steps.back();
    const std::size_t fewest = found.q_lower_bound.value_or(s.size() + 1);
    EXPECT_EQ(last.status == Status::infeasible, !found.q_lower_bound);
    EXPECT_TRUE(fewest == 0 || trial.least_of(fewest - 1) > target);
    if (last.status == Status::optimal) {
      EXPECT_EQ(fewest, last.protected_ranges.size());
      EXPECT_LE(trial.loss_of(set_of(last.protected_ranges)),
                target + (is_whole ? 0 : 1e-9 * last.exposed_weight));
    }
    return last.status;
  });
}

Coverage plan_network(std::size_t ranges, double depth, std::uint64_t seed) {
  const GeneratedInstance made =
      random_network({.ranges = ranges, .points = 12 * ranges, .depth = depth, .seed = seed});
  return cover(made.layout, made.weights);
}

/// Too large for brute force, and large enough for the regions to branch.
TEST(Plans, TheRegionsAgreeWithTheHittingSearch) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Coverage coverage = plan_network(30, 3, seed);
    const auto loss_with = [&](const Tuning& tuning) {
      const Result last =
          make_plan(coverage, {.q = 4}, {.k = 4, .threads = 1, .seed = seed}, tuning).steps.back();
      EXPECT_EQ(last.status, Status::optimal);
      return last.exposed_weight;
    };
    EXPECT_EQ(
        loss_with({.rules = {.hitting = false, .swaps = false}, .worker_work = 2000, .region_members = 3}),
        loss_with({.rules = {.swaps = false, .regions = false}}))
        << seed;
  }
}

TEST(Plans, CoveringMatchesBruteForceWhereItMustBranch) {
  constexpr std::size_t kSites = 24;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const Instance instance =
        with_weights(scattered({.ranges = kSites, .points = 150, .least_draws = 2, .most_draws = 6}, dice),
                     Weights::small_whole, dice);
    constexpr RangeSet kAll = only(kSites) - 1;
    Weight least = std::numeric_limits<Weight>::infinity();
    for (RangeSet plan = 0b1111; plan <= kAll;) {
      least = std::min(least, exposure(instance, kAll ^ plan).weight);
      const RangeSet carried = plan + (plan & -plan);  // The next set of as many.
      plan = carried | ((plan ^ carried) >> (2 + std::countr_zero(plan)));
    }
    const Tuning tuning{.rules = {.local_search = seed % 3 == 0, .fixing = seed % 2 == 0},
                        .worker_work = 300,
                        .stack_bytes = seed % 5 * 100'000};
    const Result last =
        make_plan(coverage_of(instance), {.q = 4, .sites = list_of(kAll)}, {.threads = 1}, tuning)
            .steps.back();
    ASSERT_EQ(last.status, Status::optimal) << seed;
    ASSERT_EQ(last.exposed_weight, least) << seed;
  }
}

TEST(Plans, ThreadsChangeNoPlan) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Coverage coverage = plan_network(24, 3, seed);
    const PlanOptions plan{.q = 3, .sites = list_of(seed % 2 * 0xfff0)};
    const auto sets_with = [&](unsigned threads) {
      const Tuning tuning{.eager = true, .worker_work = 300, .threaded_work = 0, .region_members = 4};
      const Result last =
          make_plan(coverage, plan,
                    {.k = seed % 4 == 1 ? 0U : 3U, .threads = threads, .on_progress = [](const Progress&) {}},
                    tuning)
              .steps.back();
      EXPECT_EQ(last.status, Status::optimal);
      return std::pair(last.protected_ranges, last.removed);
    };
    EXPECT_EQ(sets_with(1), sets_with(3));
  }
}

TEST(Plans, RefuseWhatMakesNoSense) {
  const Coverage coverage = coverage_of({.range_count = 2, .points = {{.ranges = 1}}});
  EXPECT_THROW(make_plan(coverage, {}, {}), UsageError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .target = 1}, {}), UsageError);
  EXPECT_THROW(make_plan(coverage, {.target = -1}, {}), UsageError);
  EXPECT_THROW(make_plan(coverage, {.budget = 1, .costs = {1, -1}}, {}), InputError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .sites = {2}}, {}), InputError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .sites = {1}}, {.protected_ranges = {1}}), UsageError);
}

}  // namespace
}  // namespace maxexposure::test

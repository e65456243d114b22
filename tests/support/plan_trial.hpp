// Each form of plan, against trying every plan and every attack. `Kind` is a class like Scenario.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "support/planning.hpp"

namespace maxexposure::test {

/// A scenario's question, with its sites, and with each of the rules for plans on or off.
template <class Kind>
class PlanTrial {
 public:
  PlanTrial(Kind& s, bool may_build, bool is_for_target = false) : s_(s), is_for_target_(is_for_target) {
    s.options.k = s.dice.below(may_build ? 4 : 6);
    const RangeSet all = only(s.size()) - 1;
    for (std::size_t range = 0; range < s.size() && may_build; ++range) {
      if (!s.dice.one_in(3) && std::ranges::count(s.options.protected_ranges, range) == 0)
        sites_ |= only(range);
    }
    sites_ &= s.possible_sites();
    plan.sites = list_of(sites_);
    choices_ = sites_ == 0 ? all : sites_;
    for (RangeSet attack = 0; attack <= all; ++attack) {
      if ((attack & (~s.losable() | sites_ | set_of(s.options.protected_ranges))) == 0 &&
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
    s.tuning.rules.sweeps = s.dice.one_in(2);
    plan.skip_smaller = s.dice.one_in(4);
  }

  /// What the plan's worst attack exposes, beyond what nothing could cover; for a target, what it newly
  /// exposes.
  [[nodiscard]] Weight loss_of(RangeSet chosen) const {
    const RangeSet unbuilt = sites_ & ~chosen;
    Weight worst = 0;
    for (const RangeSet attack : attacks_) {
      if ((attack & chosen) == 0) worst = std::max(worst, s_.newly(unbuilt | attack, chosen));
    }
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
    const Weight exposed = s_.before() + s_.newly(unbuilt | removed, chosen);
    const Weight worst = (is_for_target_ ? before : s_.before()) + loss_of(chosen);
    EXPECT_EQ(chosen & ~choices_, 0U);
    EXPECT_EQ(removed & chosen, 0U);
    EXPECT_EQ(std::ranges::count(attacks_, removed), 1);
    EXPECT_EQ(set_of(step.failed_with), s_.gone(removed, chosen) & ~removed & ~unbuilt);
    EXPECT_EQ(std::ranges::count(step.worth, 0), 0);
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
  Kind& s_;
  bool is_for_target_;
  RangeSet sites_ = 0;
  RangeSet choices_ = 0;
  std::vector<RangeSet> attacks_;
  std::vector<std::pair<RangeSet, Weight>> losses_;
};

inline Status settled(const ScenarioBase& s, const Result& step) {
  return step.status == Status::gap_limit && s.options.gap > 0 ? Status::optimal : step.status;
}

template <class Kind>
Status check_counted_plan(Kind& s, bool may_build) {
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
    if (trial.plan.sites.empty() && !trial.plan.skip_smaller && settled(s, found.steps[i]) != Status::optimal)
      status = found.steps[i].status;
  }
  trial.expect_worths(found);
  return status;
}

template <class Kind>
Status check_priced_plan(Kind& s) {
  PlanTrial trial(s, s.dice.one_in(2));
  const double unit = s.dice.pick(std::array{1.0, 10.0, 7.0});
  const std::int64_t most = s.dice.pick(std::array{3, 20, 1'000'000});
  std::vector<double> units(s.size());
  std::ranges::generate(
      units, [&] { return s.dice.one_in(12) ? s.dice.pick(std::array{0.0, 1e30}) : s.dice.whole(1, most); });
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
}

template <class Kind>
Status check_plan_for_target(Kind& s) {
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
  const Weight rounding = is_whole ? 0 : 1e-9 * last.exposed_weight;
  if (last.status == Status::infeasible) {
    EXPECT_LE(trial.loss_of(set_of(last.protected_ranges)), trial.least_of(s.size()) + rounding);
  }
  if (last.status == Status::optimal) {
    EXPECT_EQ(fewest, last.protected_ranges.size());
    EXPECT_LE(trial.loss_of(set_of(last.protected_ranges)), target + rounding);
  }
  return last.status;
}

}  // namespace maxexposure::test

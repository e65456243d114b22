// The planner's questions, answered by trying every set. The answers share no code with the library.
#pragma once

#include <algorithm>
#include <bit>
#include <stop_token>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "questions/tuned.hpp"
#include "support/instances.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {

/// What a seeded question is asked with.
class ScenarioBase {
 public:
  explicit ScenarioBase(std::uint64_t seed) : dice(seed) {}

  /// Within what is promised for a proof.
  [[nodiscard]] bool at_most(Weight a, Weight b) const { return a <= b * (1 + slack); }

  /// Makes the next run stop at some look at its clock.
  void stop_early() {
    tuning.look_interval = 1 + dice.below(40);
    options.stop = source_.get_token();
    options.on_progress = [this, left = 1 + dice.below(1 + dice.below(400))](const Progress&) mutable {
      if (--left == 0) source_.request_stop();
    };
  }

  Dice dice;
  Coverage coverage;
  SolveOptions options;
  Tuning tuning;
  Weight slack = 0;

 private:
  std::stop_source source_;
};

/// A seeded instance in which some ranges are protected and some have failed.
class Scenario : public ScenarioBase {
 public:
  explicit Scenario(std::uint64_t seed)
      : ScenarioBase(seed),
        instance_(seed % 3 == 0 ? deep_instance(seed, 8 + seed % 5) : small_instance(seed)),
        exposed_(only(instance_.range_count)) {
    const bool is_plain = dice.one_in(2);
    for (std::size_t range = 0; range < size() && !is_plain; ++range) {
      if (dice.one_in(4)) (dice.one_in(2) ? protected_ : failed_) |= only(range);
    }
    coverage = coverage_of(instance_);
    if (!is_plain) coverage = coverage.without(list_of(failed_));
    for (const auto& [ranges, weight] : instance_.points) {
      if ((ranges & ~failed_) != 0) exposed_[ranges & ~failed_] += weight;
      if (weight != std::trunc(weight)) slack = 1e-9L;
    }
    for (RangeSet range = 1; range < exposed_.size(); range *= 2) {
      for (RangeSet set = range; set < exposed_.size(); set = (set + 1) | range)
        exposed_[set] += exposed_[set ^ range];
    }
    before_ = exposure(instance_, failed_).weight;
    tuning = dice.pick(all_tunings());
    options = {.protected_ranges = list_of(protected_), .threads = 1, .seed = seed};
  }

  [[nodiscard]] std::size_t size() const { return instance_.range_count; }
  [[nodiscard]] Weight before() const { return before_; }
  [[nodiscard]] Weight newly(RangeSet set, RangeSet /*safe*/ = 0) const { return exposed_[set]; }
  [[nodiscard]] static RangeSet gone(RangeSet set, RangeSet /*safe*/) { return set; }
  [[nodiscard]] RangeSet losable() const { return only(size()) - 1; }
  [[nodiscard]] RangeSet possible_sites() const { return losable(); }

  /// The set that newly exposes most, of those that are allowed.
  template <class IsAllowed>
  [[nodiscard]] std::vector<Index> worst_set(const IsAllowed& is_allowed) const {
    RangeSet worst = 0;
    for (RangeSet set = 0; set < exposed_.size(); ++set) {
      if ((set & protected_) == 0 && exposed_[set] > exposed_[worst] && is_allowed(set)) worst = set;
    }
    return list_of(worst);
  }
  template <class IsAllowed>
  [[nodiscard]] Weight worst_of(const IsAllowed& is_allowed) const {
    return exposed_[set_of(worst_set(is_allowed))];
  }
  [[nodiscard]] Weight worst(std::size_t k, RangeSet plan = 0) const {
    return worst_of(
        [&](RangeSet set) { return (set & plan) == 0 && std::cmp_less_equal(std::popcount(set), k); });
  }

  /// The set is allowed and recounted, the bound holds, and a proof is true.
  void expect_sound(const Result& result, Weight worst) const {
    const RangeSet set = set_of(result.removed);
    EXPECT_EQ(set & (protected_ | failed_), 0U);
    EXPECT_TRUE(at_most(result.newly_exposed_weight, newly(set)) &&
                at_most(newly(set), result.newly_exposed_weight));
    EXPECT_TRUE(at_most(result.exposed_weight, before_ + newly(set)) &&
                at_most(before_ + newly(set), result.exposed_weight));
    EXPECT_EQ(result.exposed_points, exposure(instance_, set | failed_).points);
    EXPECT_TRUE(std::ranges::all_of(result.worth, [](double worth) { return worth > 0; }));
    EXPECT_TRUE(at_most(before_ + worst, result.upper_bound.value_or(-1)));
    EXPECT_TRUE(result.status != Status::optimal || at_most(before_ + worst, result.exposed_weight));
  }

 private:
  Instance instance_;
  RangeSet protected_ = 0;
  RangeSet failed_ = 0;
  std::vector<Weight> exposed_;
  Weight before_ = 0;
};

/// `check` returns the run's status. Whole runs must all end with an answer, and of those that are asked to
/// stop, a good part must.
template <class Kind = Scenario, class Check>
void for_scenarios(std::uint64_t count, const Check& check) {
  std::uint64_t stopped = 0;
  for (std::uint64_t seed = 0; seed < 2 * count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Kind scenario(seed);
    if (seed >= count) scenario.stop_early();
    const Status status = check(scenario);
    const bool is_stopped = seed >= count && status == Status::interrupted;
    EXPECT_TRUE(is_stopped || status == Status::optimal || status == Status::infeasible) << to_string(status);
    stopped += is_stopped ? 1 : 0;
  }
  EXPECT_GT(stopped, count / 20);
}

}  // namespace maxexposure::test

// Plans where points need several ranges, or ranges fail together.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "maxexposure/errors.hpp"
#include "support/linked.hpp"
#include "support/plan_trial.hpp"

namespace maxexposure::test {
namespace {

/// Some ranges and assets are protected, and some have failed.
class LinkedPlanScenario : public ScenarioBase {
 public:
  explicit LinkedPlanScenario(std::uint64_t seed)
      : ScenarioBase(seed), linked_(linked_instance(seed, 5 + seed % 5)), exposed_(only(size())) {
    coverage = coverage_of(linked_);
    if (dice.one_in(2)) {
      failed_ = linked_.gone(random_set(size(), 10, dice));
      protected_ = random_set(size(), 8, dice) & ~failed_;
      coverage = coverage.without(list_of(failed_));
    }
    for (std::size_t point = 0; point < linked_.plain.points.size(); ++point) {
      const double weight = linked_.plain.points[point].weight;
      if (weight != std::trunc(weight)) slack = 1e-9L;
      if (linked_.is_exposed(point, failed_)) {
        before_ += weight;
        continue;
      }
      for (RangeSet down = 0; down < exposed_.size(); ++down)
        exposed_[down] += linked_.is_exposed(point, down | failed_) ? weight : 0;
    }
    tuning = dice.pick(all_tunings());
    options = {.protected_ranges = list_of(protected_), .threads = 1, .seed = seed};
  }

  [[nodiscard]] std::size_t size() const { return linked_.size(); }
  [[nodiscard]] Weight before() const { return before_; }
  [[nodiscard]] Weight newly(RangeSet set, RangeSet safe = 0) const { return exposed_[gone(set, safe)]; }
  [[nodiscard]] RangeSet gone(RangeSet set, RangeSet safe) const {
    return linked_.gone(set, safe | protected_ | failed_);
  }
  [[nodiscard]] RangeSet losable() const { return linked_.choices(); }
  [[nodiscard]] RangeSet possible_sites() const {
    RangeSet sites = only(linked_.plain.range_count) - 1;
    for (const RangeSet causes : linked_.depends_on) sites &= ~causes;
    return sites;
  }

 private:
  Linked linked_;
  RangeSet protected_ = 0;
  RangeSet failed_ = 0;
  std::vector<Weight> exposed_;  // Newly, by all that is down.
  Weight before_ = 0;
};

constexpr std::uint64_t kLinkedPlans = 600;

TEST(LinkedPlans, ProtectionMatchesBruteForce) {
  for_scenarios<LinkedPlanScenario>(kLinkedPlans, [](auto& s) { return check_counted_plan(s, false); });
}

TEST(LinkedPlans, BuildingMatchesBruteForce) {
  for_scenarios<LinkedPlanScenario>(kLinkedPlans, [](auto& s) { return check_counted_plan(s, true); });
}

TEST(LinkedPlans, CostsMatchBruteForce) {
  for_scenarios<LinkedPlanScenario>(kLinkedPlans, check_priced_plan<LinkedPlanScenario>);
}

TEST(LinkedPlans, TargetsMatchBruteForce) {
  for_scenarios<LinkedPlanScenario>(kLinkedPlans, check_plan_for_target<LinkedPlanScenario>);
}

/// With needs, and perhaps causes, that leave the planner much to choose.
Linked town_with_needs(std::size_t ranges, std::size_t assets, Dice& dice) {
  Linked linked;
  linked.plain =
      with_weights(scattered({.ranges = ranges, .points = 80, .least_draws = 3, .most_draws = 8}, dice),
                   Weights::small_whole, dice);
  linked.needs.resize(linked.plain.points.size());
  linked.supplies.resize(ranges);
  linked.depends_on.resize(ranges);
  add_needs(linked, dice);
  if (assets > 0) add_causes(linked, assets, dice);
  return linked;
}

TEST(LinkedPlans, CoveringMatchesBruteForceWhereItMustBranch) {
  constexpr std::size_t kSites = 16;
  constexpr RangeSet kAll = only(kSites) - 1;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Dice dice(seed);
    const Linked linked = town_with_needs(kSites + 2, 0, dice);
    PlanOptions plan{.budget = 9, .costs = std::vector(linked.size(), 2.0), .sites = list_of(kAll)};
    if (dice.one_in(2)) std::ranges::generate(plan.costs, [&] { return dice.whole(1, 5); });
    Weight least = std::numeric_limits<Weight>::infinity();
    const auto extend = [&](const auto& self, RangeSet built, std::size_t first, double room) -> void {
      least = std::min(least, linked.exposed(kAll ^ built));
      for (std::size_t site = first; site < kSites; ++site) {
        if (plan.costs[site] <= room) self(self, built | only(site), site + 1, room - plan.costs[site]);
      }
    };
    extend(extend, 0, 0, 9);
    const Tuning tuning{.rules = {.fixing = seed % 4 > 0, .swaps = seed % 3 == 0}, .worker_work = 300};
    const Result last = make_plan(coverage_of(linked), plan, {.threads = 1}, tuning).steps.back();
    ASSERT_EQ(last.status, Status::optimal) << seed;
    ASSERT_EQ(last.exposed_weight, least) << seed;
  }
}

/// The least loss of any plan of q or fewer choices, against k removals.
Weight least_worst_loss(const Linked& linked, RangeSet sites, int q, int k) {
  const auto parts_of = [](RangeSet all, int most) {
    std::vector<RangeSet> parts = {0};
    for (RangeSet part = all; part != 0; part = (part - 1) & all) {
      if (std::popcount(part) <= most) parts.push_back(part);
    }
    return parts;
  };
  const std::vector<RangeSet> attacks = parts_of(linked.choices() & ~sites, k);
  Weight least = std::numeric_limits<Weight>::infinity();
  for (const RangeSet plan : parts_of(sites == 0 ? only(linked.size()) - 1 : sites, q)) {
    Weight worst = 0;
    for (auto attack = attacks.begin(); attack != attacks.end() && worst < least; ++attack)
      worst = std::max(worst, linked.exposed((*attack | sites) & ~plan, plan));
    least = std::min(least, worst);
  }
  return least;
}

/// Weights of 1 make many ties, at which a share that is rounded the wrong way would end a branch.
TEST(LinkedPlans, ManyAttacksAtOnceMatchBruteForce) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    Linked linked = town_with_needs(11, seed % 3 * 2, dice);
    for (Instance::Point& point : linked.plain.points) point.weight = seed % 5 == 0 ? point.weight : 1;
    const RangeSet sites = seed % 4 == 0 ? 0x7e0 : 0;
    for (RangeSet& causes : linked.depends_on) causes &= ~sites;
    const Result last = make_plan(coverage_of(linked), {.q = 4, .sites = list_of(sites)},
                                  {.k = 2, .threads = 1}, {.rules = {.swaps = false}})
                            .steps.back();
    ASSERT_EQ(last.status, Status::optimal) << seed;
    ASSERT_EQ(last.exposed_weight, least_worst_loss(linked, sites, 4, 2)) << seed;
  }
}

/// The greedy plan takes range 2, which covers the second point and does not save it from the loss of 0.
TEST(LinkedPlans, ATargetMayBeMetOnlyWithoutSomeSite) {
  const std::vector<double> weights = {1, 5};
  const Coverage coverage =
      coverage_of(
          {.range_count = 4, .points = {{.ranges = 0b1101, .weight = 1}, {.ranges = 0b0101, .weight = 5}}})
          .with_needs(std::vector<Supply>{1, 2}, weights);
  const Fortification found = make_plan(coverage, {.target = 0, .sites = {2, 3}}, {.k = 1});
  EXPECT_EQ(found.steps.back().status, Status::optimal);
  EXPECT_EQ(found.steps.back().protected_ranges, std::vector<Index>{3});
}

/// Each range has a point of its own, and depends on the one before. The attacker takes the longest piece.
TEST(LinkedPlans, ALongChainIsCutInTheMiddle) {
  constexpr Index kLength = 301;
  std::vector<Pair> pairs;
  std::vector<Dependency> chain;
  for (Index range = 0; range < kLength; ++range) {
    pairs.push_back({.point = range, .range = range});
    if (range > 0) chain.push_back({.range = range, .cause = range - 1});
  }
  const Coverage coverage = Coverage::from_pairs(kLength, kLength, pairs).with_causes(0, chain);
  const Result last = fortify(coverage, 1, {.k = 1}).steps.back();
  EXPECT_EQ(last.status, Status::optimal);
  EXPECT_EQ(last.protected_ranges, std::vector<Index>{kLength / 2});
  EXPECT_EQ(last.failed_with.size(), kLength / 2 - 1);
}

TEST(LinkedPlans, ThreadsChangeNoPlan) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Dice dice(seed);
    Linked linked = town_with_needs(16, seed % 2 * 4, dice);
    const RangeSet sites = seed % 4 < 2 ? 0 : 0xffc0;
    for (RangeSet& causes : linked.depends_on) causes &= ~sites;
    const auto sets_with = [&](unsigned threads) {
      const Result last = make_plan(coverage_of(linked), {.q = 3, .sites = list_of(sites)},
                                    {.k = seed == 2 ? 0U : 2U, .threads = threads},
                                    {.eager = true, .worker_work = 300, .threaded_work = 0})
                              .steps.back();
      EXPECT_EQ(last.status, Status::optimal);
      return std::pair(last.protected_ranges, last.removed);
    };
    EXPECT_EQ(sets_with(1), sets_with(3));
  }
}

TEST(LinkedPlans, ASiteIsNoCauseAndNoAsset) {
  const Coverage coverage = coverage_of({.range_count = 2, .points = {{.ranges = 3}}})
                                .with_causes(1, std::array{Dependency{.range = 0, .cause = 1}});
  EXPECT_THROW(make_plan(coverage, {.q = 1, .sites = {1}}, {.k = 1}), InputError);
  EXPECT_THROW(make_plan(coverage, {.q = 1, .sites = {2}}, {.k = 1}), UsageError);
  EXPECT_EQ(make_plan(coverage, {.q = 1, .sites = {0}}, {.k = 1}).steps.back().exposed_weight, 0);
}

}  // namespace
}  // namespace maxexposure::test

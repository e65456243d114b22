// The branch and cut for maximal covering, against a count of every selection.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include <gtest/gtest.h>

#include "questions/siting/selection.hpp"
#include "support/random.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {
namespace {

/// Points on a few ranges each, which leaves the relaxation many odd rings.
class CoverCase {
 public:
  CoverCase(std::uint64_t seed, std::size_t range_count) : random_(seed), count_(range_count) {
    const std::size_t kind = random_.below(5);
    const std::size_t most_depth = 2 + random_.below(3);
    std::vector<Pair> pairs;
    const std::size_t point_count = 1 + random_.below(6 * count_);
    for (Index point = 0; point < point_count; ++point) {
      std::uint32_t& mask = masks_.emplace_back();
      for (std::size_t left = point % 11 == 0 ? random_.below(2) : 2 + random_.below(most_depth - 1);
           left > 0; --left) {
        pairs.push_back({point, static_cast<Index>(random_.below(count_))});
        mask |= 1U << pairs.back().range;
      }
      weights_.push_back(draw_weight(kind));
    }
    coverage = Coverage::from_pairs(masks_.size(), count_, pairs, weights_);
    slack = coverage.has_whole_weights() ? 0 : 1e-9;
    for (std::size_t range = 0; range < count_; ++range)
      presence.push_back(random_.below(8) > 0 ? Presence::free : static_cast<Presence>(random_.below(2)));
    for (std::size_t left = 1 + random_.below(2) * random_.below(3); left > 0; --left)
      limits.push_back(draw_limit());
  }

  [[nodiscard]] double exposed_with(std::uint32_t selected) const {
    for (std::size_t range = 0; range < count_; ++range)
      selected |= presence[range] == Presence::present ? 1U << range : 0;
    long double weight = 0;
    for (std::size_t point = 0; point < masks_.size(); ++point)
      weight += (masks_[point] & selected) == 0 ? weights_[point] : 0;
    return static_cast<double>(weight);
  }

  [[nodiscard]] bool allows(std::uint32_t selected) const {
    return std::ranges::all_of(limits, [&](const Limit& limit) {
      Cost room = limit.budget;
      for (std::uint32_t rest = selected; rest != 0; rest &= rest - 1) {
        const int range = std::countr_zero(rest);
        room -= presence[range] == Presence::free ? limit.costs[range] : limit.budget + 1;
      }
      return room >= 0;
    });
  }

  [[nodiscard]] double optimum() const {
    double least = std::numeric_limits<double>::infinity();
    for (std::uint32_t selected = 0; selected < 1U << count_; ++selected) {
      if (allows(selected)) least = std::min(least, exposed_with(selected));
    }
    return least;
  }

  /// Checks what holds however the search ends.
  [[nodiscard]] Selected run(const Tuning& tuning, const SolveOptions& options, const SelectionAim& aim,
                             double best, int looks = -1) const {
    Clock clock(
        options,
        [&] {
          if (looks-- == 0) throw Stopped(Status::interrupted);
        },
        tuning.look_interval);
    WorkCounter counter(clock);
    const Selected found = select_covering({.network = coverage, .presence = presence, .limits = limits}, aim,
                                           {.options = options, .tuning = tuning, .counter = counter});
    std::uint32_t selected = 0;
    for (const Index range : found.ranges) selected |= 1U << range;
    EXPECT_TRUE(allows(selected));
    EXPECT_NEAR(found.upper_bound, exposed_with(selected), slack * found.upper_bound);
    EXPECT_LE(found.lower_bound, best * (1 + slack / 1000));
    return found;
  }

  Coverage coverage;
  std::vector<Presence> presence;
  std::vector<Limit> limits;
  double slack;

 private:
  double draw_weight(std::size_t kind) {
    switch (kind) {
      case 0:
        return 1;
      case 1:
        return static_cast<double>(random_.below(100));
      case 2:
        return static_cast<double>(random_.below(100)) / 10;
      case 3:
        return random_.fraction();
      default:
        return static_cast<double>((std::uint64_t{1} << 40U) * random_.below(2) + random_.below(4));
    }
  }

  Limit draw_limit() {
    constexpr std::array<Cost, 5> kDearest = {0, 0, 1, 9, Cost{1} << 48U};
    const Cost dearest = kDearest[random_.below(kDearest.size())];
    Limit limit;
    for (std::size_t range = 0; range < count_; ++range)
      limit.budget +=
          limit.costs.emplace_back(dearest == 0 ? 1 : static_cast<Cost>(random_.below(dearest + 1)));
    limit.budget = static_cast<Cost>(static_cast<double>(limit.budget) * (0.1 + 0.6 * random_.fraction()));
    return limit;
  }

  Random random_;
  std::size_t count_;
  std::vector<std::uint32_t> masks_;
  std::vector<double> weights_;
};

/// The local search finds most small optima at once, and would hide a bound that prunes too much.
std::vector<NamedTuning> covering_tunings() {
  const auto only = [](bool Rules::* rule) {
    Rules rules = kNoRules;
    rules.*rule = true;
    return finely_cut(rules);
  };
  return {{{}, "as shipped"},
          {finely_cut({}), "all rules"},
          {{.rules = {.local_search = false}}, "all rules but the local search"},
          {finely_cut(kNoRules), "the bound alone"},
          {only(&Rules::fixing), "fixing alone"},
          {only(&Rules::cuts), "cuts alone"},
          {only(&Rules::dominance), "dominance alone"},
          {{.rules = {.local_search = false}, .worker_work = 30, .stack_bytes = 0}, "workers that let go"}};
}

TEST(Covering, ProvesTheOptimumWithEachRule) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const CoverCase each(seed, 1 + seed % 15);
    const double best = each.optimum();
    for (const NamedTuning& tuning : covering_tunings()) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << tuning.name);
      const Selected found = each.run(tuning, {.threads = 1}, {}, best);
      ASSERT_EQ(found.status, Status::optimal);
      ASSERT_LE(found.upper_bound, best * (1 + each.slack));
    }
  }
}

TEST(Covering, HeedsItsAimAndItsGap) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const CoverCase each(seed, 12);
    const double best = each.optimum();
    const Tuning tuning = finely_cut({.local_search = seed % 2 == 0});
    const double just_over = best * (1 + each.slack);
    EXPECT_EQ(each.run(tuning, {}, {.cutoff = just_over}, best).status, Status::optimal);
    const double under = each.slack == 0 ? best - 0.5 : best * 0.999 - 1e-9;
    EXPECT_EQ(each.run(tuning, {}, {.cutoff = under}, best).status, Status::infeasible);
    EXPECT_LE(each.run(tuning, {}, {.cutoff = just_over, .enough = just_over}, best).upper_bound, just_over);
    EXPECT_LE(each.run(tuning, {}, {.enough = best * 1.5}, best).upper_bound, just_over * 1.5);
    const Selected near = each.run(tuning, {.gap = 0.2}, {}, best);
    EXPECT_LE(near.upper_bound, near.lower_bound * 1.2);
  }
}

TEST(Covering, HasBoundsThatHoldWhereverItStops) {
  int stopped = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const CoverCase each(seed, 13);
    const double best = each.optimum();
    Tuning tuning = finely_cut({.local_search = seed % 2 == 0});
    tuning.look_interval = 40;
    for (int looks = 0; looks < 500; looks += 1 + looks)
      stopped += each.run(tuning, {.threads = 1}, {}, best, looks).status == Status::interrupted ? 1 : 0;
  }
  EXPECT_GT(stopped, 500);
}

TEST(Covering, SelectsTheSameOnAnyNumberOfThreads) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const CoverCase each(seed, 30);
    Tuning tuning = finely_cut({.cuts = seed % 2 == 0});
    tuning.threaded_work = 0;
    tuning.eager = seed % 3 == 0;  // The others branch on rough multipliers.
    const double unknown = each.coverage.total_weight();
    const Selected alone = each.run(tuning, {.threads = 1}, {}, unknown);
    EXPECT_EQ(each.run(tuning, {.threads = 3}, {}, alone.upper_bound).ranges, alone.ranges) << seed;
    // Past the reach of the count, the bound alone is the check on the other rules.
    EXPECT_NEAR(each.run(finely_cut(kNoRules), {}, {}, alone.upper_bound).upper_bound, alone.upper_bound,
                2 * each.slack * alone.upper_bound)
        << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

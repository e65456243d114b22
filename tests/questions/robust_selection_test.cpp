// The selection that is best after its worst losses, against brute force.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <map>
#include <stop_token>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "questions/siting/robust/node.hpp"
#include "questions/siting/selection.hpp"
#include "support/bridged_town.hpp"
#include "support/linked.hpp"

namespace maxexposure::test {
namespace {

using solver::Presence;
using solver::Selected;
using solver::SelectionAim;
using solver::Tuning;

/// The heuristics find most small optima at once, and would hide a bound that prunes too much.
const std::vector<Tuning>& robust_tunings() {
  static const std::vector<Tuning> tunings = {
      {},
      {.rules = {.local_search = false}},
      {.rules = {.local_search = false, .fixing = false, .dominance = false}, .stack_bytes = 0},
  };
  return tunings;
}

/// Seeded presences, limits and protection for some network, with the loss of every selection.
class RobustTrial {
 public:
  /// `weigh` gives what is exposed once some things are down, with their consequences.
  RobustTrial(const Linked& rules, Coverage coverage, const std::function<Weight(RangeSet)>& weigh,
              std::uint64_t seed)
      : dice(seed + 1000), coverage_(std::move(coverage)), k_(dice.below(4)) {
    safe_ = dice.one_in(3) ? random_set(rules.size(), 5, dice) : 0;
    draw_presences(rules);
    for (std::size_t count = 1 + dice.below(3); count > 0; --count) draw_limit();

    std::map<RangeSet, Weight> weights;
    for (RangeSet selected = 0; selected <= free_; ++selected) {
      if ((selected & ~free_) != 0 || !fits(selected)) continue;
      const RangeSet missing = absent_ | (free_ & ~selected);
      const RangeSet open = rules.choices() & ~safe_ & ~missing;
      Weight& loss = losses[selected];
      for (RangeSet attack = open;; attack = (attack - 1) & open) {
        if (std::cmp_less_equal(std::popcount(attack), k_)) {
          const auto [entry, is_new] = weights.try_emplace(rules.gone(attack, safe_) | missing);
          if (is_new) entry->second = weigh(entry->first);
          loss = std::max(loss, entry->second);
        }
        if (attack == 0) break;
      }
      optimum = std::min(optimum, loss);
    }
  }

  /// It checks what holds however a run ends. The run is stopped at that look at the clock.
  Selected run(const SelectionAim& aim = {}, Tuning tuning = {}, SolveOptions options = {},
               std::size_t stop_at = 0) const {
    std::stop_source source;
    std::size_t looks = 0;
    options.k = k_;
    options.protected_ranges = list_of(safe_);
    options.threads = std::max(options.threads, 1U);
    options.stop = source.get_token();
    const auto look = [&] {
      if (++looks == stop_at) source.request_stop();
    };
    solver::Clock clock(options, look, stop_at > 0 ? 50 : solver::Clock::kUsualInterval);
    solver::WorkCounter counter(clock);
    const auto on_bounds = [&](double lower_bound, double upper_bound) {
      EXPECT_PRED2(is_at_most, lower_bound, optimum);
      EXPECT_LE(optimum, upper_bound * (1 + tolerance()));
    };
    const Selected found = solver::select_robustly(
        {.network = coverage_, .presence = presence_, .limits = limits_}, aim,
        {.options = options, .tuning = tuning, .counter = counter, .on_bounds = on_bounds});
    expect_sound(found, aim);
    return found;
  }

  [[nodiscard]] Weight loss_of(const Selected& found) const { return losses.at(set_of(found.ranges)); }
  [[nodiscard]] Weight tolerance() const { return coverage_.has_whole_weights() ? 0 : 1e-9L; }
  [[nodiscard]] std::vector<Index> any_selection() {
    return list_of(std::next(losses.begin(), static_cast<std::ptrdiff_t>(dice.below(losses.size())))->first);
  }

  Dice dice;
  std::map<RangeSet, Weight> losses;  // Of the selections within the limits.
  Weight optimum = std::numeric_limits<Weight>::infinity();

 private:
  static bool is_at_most(Weight a, Weight b) { return a <= b || (a < 0x1p52 && is_same_weight(a, b)); }

  void draw_presences(const Linked& rules) {
    RangeSet causes = 0;
    for (const RangeSet each : rules.depends_on) causes |= each;
    const std::size_t present_in_8 = dice.below(5);
    for (std::size_t range = 0; range < rules.size(); ++range) {
      const bool is_present =
          range >= rules.plain.range_count || (causes & only(range)) != 0 || dice.below(8) < present_in_8;
      presence_.push_back(Presence::present);
      if (is_present) continue;
      presence_.back() = dice.one_in(10) ? Presence::absent : Presence::free;
      (presence_.back() == Presence::free ? free_ : absent_) |= only(range);
    }
  }

  /// A count of all ranges or of some, or a budget.
  void draw_limit() {
    const std::int64_t most = dice.pick(std::vector<std::int64_t>{1, 1, 1, 6, std::int64_t{1} << 50U});
    const std::int64_t least = dice.between(0, 1);
    solver::Limit& limit = limits_.emplace_back();
    solver::Cost total = 0;
    for (const Presence presence : presence_) {
      limit.costs.push_back(dice.between(least, most));
      total += presence == Presence::free ? limit.costs.back() : 0;
    }
    limit.budget = dice.between(total / 5, total - total / 5);
  }

  [[nodiscard]] bool fits(RangeSet selected) const {
    return std::ranges::all_of(limits_, [&](const solver::Limit& limit) {
      solver::Cost total = 0;
      for (const Index range : list_of(selected)) total += limit.costs[range];
      return total <= limit.budget;
    });
  }

  void expect_sound(const Selected& found, const SelectionAim& aim) const {
    ASSERT_TRUE(losses.contains(set_of(found.ranges)));
    EXPECT_EQ(found.ranges, list_of(set_of(found.ranges)));
    EXPECT_PRED2(is_at_most, found.lower_bound, optimum);
    EXPECT_LE(loss_of(found), found.upper_bound * (1 + tolerance()));
    if (found.status != Status::interrupted && !std::ranges::equal(found.ranges, aim.start)) {
      EXPECT_PRED2(is_at_most, found.upper_bound, loss_of(found));
      EXPECT_LT(loss_of(found), losses.at(set_of(aim.start)));
    }
    if (found.status == Status::optimal) {
      EXPECT_LE(found.upper_bound, found.lower_bound * (1 + tolerance()));
      EXPECT_LE(loss_of(found), optimum * (1 + tolerance()));
    }
    if (found.status == Status::infeasible) {
      EXPECT_GT(optimum, aim.cutoff);
    }
  }

  Coverage coverage_;
  std::size_t k_;
  RangeSet safe_ = 0;
  RangeSet free_ = 0;
  RangeSet absent_ = 0;
  std::vector<Presence> presence_;
  std::vector<solver::Limit> limits_;
};

/// Every other one is plain, and some have two equal ranges.
RobustTrial robust_trial(std::uint64_t seed, std::size_t size = 10) {
  Linked linked = linked_instance(seed, size);
  if (seed % 2 == 0) {
    linked = linked_instance(3 * seed, size);
    if (seed % 4 == 0) repeat_range(linked.plain, 0);
    std::ranges::fill(linked.needs, 1);
    linked.supplies.assign(linked.plain.range_count, 1);
    linked.depends_on.resize(linked.plain.range_count);
  }
  return {linked, coverage_of(linked), [&](RangeSet down) { return linked.exposed(down, ~RangeSet{0}); },
          seed};
}

TEST(RobustSelection, IsTheOptimum) {
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    SCOPED_TRACE(seed);
    const RobustTrial trial = robust_trial(seed, 8 + seed % 5);
    for (const Tuning& tuning : robust_tunings()) EXPECT_EQ(trial.run({}, tuning).status, Status::optimal);
  }
}

TEST(RobustSelection, IsTheOptimumWhereRoadsAreFragile) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const BridgedTown town(seed);
    const RobustTrial trial(
        town.rules, town.dataset().coverage, [&](RangeSet down) { return town.weight_without(down); }, seed);
    for (const Tuning& tuning : robust_tunings()) EXPECT_EQ(trial.run({}, tuning).status, Status::optimal);
  }
}

TEST(RobustSelection, KeepsItsStartUnlessItFindsBetter) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    RobustTrial trial = robust_trial(seed);
    const std::vector<Index> best = trial.run({.start = trial.any_selection()}).ranges;
    const Selected again = trial.run({.start = best}, robust_tunings()[1]);
    EXPECT_EQ(again.status, Status::optimal);
    EXPECT_EQ(again.ranges, best);
  }
}

TEST(RobustSelection, LooksOnlyWithinTheCutoff) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const RobustTrial trial = robust_trial(seed);
    const auto optimum = static_cast<double>(trial.optimum);
    const Tuning& tuning = robust_tunings()[seed / 2 % 2];
    EXPECT_EQ(trial.run({.cutoff = optimum}, tuning).status, Status::optimal);
    const double too_low = trial.tolerance() == 0 ? optimum - 1 : optimum * (1 - 1e-8) - 1e-20;
    EXPECT_EQ(trial.run({.cutoff = too_low}, tuning).status, Status::infeasible);
  }
}

TEST(RobustSelection, EndsOnceItHasEnoughOrIsWithinTheGap) {
  std::size_t early_ends = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    RobustTrial trial = robust_trial(seed);
    const auto enough = static_cast<double>(trial.losses.at(set_of(trial.any_selection())) * (1 + 1e-8L));
    const Selected found = trial.run({.enough = enough});
    EXPECT_LE(found.upper_bound, enough);
    early_ends += found.status == Status::approximate ? 1 : 0;

    const Selected near = trial.run({}, robust_tunings()[1], {.gap = 0.25});
    EXPECT_TRUE(near.status == Status::optimal || near.status == Status::gap_limit);
    EXPECT_LE(near.upper_bound, near.lower_bound * 1.25);
  }
  EXPECT_GT(early_ends, 10U);
}

TEST(RobustSelection, HasTrueBoundsWhereverItStops) {
  std::size_t stops = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const RobustTrial trial = robust_trial(seed);
    const Tuning& tuning = robust_tunings()[seed / 2 % 2];
    const Selected whole = trial.run({}, tuning);
    for (std::size_t look = 1;; look += 1 + look / 8, ++stops) {
      const Selected found = trial.run({}, tuning, {}, look);
      if (found.status == Status::interrupted) continue;
      EXPECT_EQ(found.status, Status::optimal);
      EXPECT_EQ(found.ranges, whole.ranges);
      break;
    }
    for (solver::Work most = 1; trial.run({.most_work = most}, tuning).status == Status::approximate;
         most *= 2)
      ++stops;
  }
  EXPECT_GT(stops, 500U);
}

TEST(RobustSelection, ARangeCannotReplaceOneThatIsHarderToLose) {
  // Four ranges hold one point. The first two depend on an asset, and the last is protected.
  const std::vector<Pair> pairs = {{0, 0}, {0, 1}, {0, 2}, {0, 3}};
  const std::vector<Dependency> dependencies = {{.range = 0, .cause = 4}, {.range = 1, .cause = 4}};
  const Coverage coverage = Coverage::from_pairs(1, 4, pairs).with_causes(1, dependencies);
  solver::Selection selection{.network = coverage, .presence = std::vector(4, Presence::free), .limits = {}};
  selection.presence.push_back(Presence::present);
  const SolveOptions options{.k = 1, .protected_ranges = {3}};
  solver::Clock clock(options, [] {});
  solver::WorkCounter counter(clock);
  const solver::robust::Problem problem(selection, options, counter);

  const auto replaced_by = [&](Index range) {
    solver::robust::Node node{.presence = selection.presence, .amounts = {}, .scenarios = {}};
    leave_out_dominated(problem, range, node);
    return std::ranges::count(node.presence, Presence::absent);
  };
  EXPECT_EQ(replaced_by(0), 2);
  EXPECT_EQ(replaced_by(2), 3);
  EXPECT_EQ(replaced_by(3), 4);
}

TEST(RobustSelection, IsTheSameWithAnyNumberOfThreads) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const RobustTrial trial = robust_trial(seed);
    const Tuning tuning{.eager = true, .worker_work = 30, .threaded_work = 0};
    EXPECT_EQ(trial.run({}, tuning, {.threads = 3}).ranges, trial.run({}, tuning).ranges) << seed;
  }
}

}  // namespace
}  // namespace maxexposure::test

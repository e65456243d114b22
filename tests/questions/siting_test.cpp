// Where to add, close or move, against trying every choice.
#include "maxexposure/siting.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>
#include <span>
#include <stop_token>
#include <tuple>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "answers/siting_changes.hpp"
#include "maxexposure/errors.hpp"
#include "questions/siting/site.hpp"
#include "support/errors.hpp"
#include "support/siting_trial.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

RangeSet changes_in(const SiteChoice& choice) { return set_of(choice.opened) | set_of(choice.closed); }

void expect_weight(const SitingTrial& trial, double found, Weight truth) {
  EXPECT_LE(std::abs(found - truth), truth * trial.slack) << found << " is not " << truth;
}

void check_figures(const SitingTrial& trial, const SiteChoice& choice) {
  const RangeSet changes = changes_in(choice);
  const RangeSet absent = trial.absent_after(changes);
  const Result& result = choice.result;
  EXPECT_EQ(set_of(choice.opened), changes & set_of(trial.siting.candidates));
  EXPECT_LE(result.removed.size(), trial.options.k);
  EXPECT_EQ(set_of(result.removed) & (absent | ~trial.losable()), 0U);
  expect_weight(trial, result.exposed_weight, trial.exposed_after(changes, set_of(result.removed)));
  expect_weight(trial, result.already_exposed_weight, trial.exposed_after(changes));
  EXPECT_GE(result.upper_bound.value_or(-1) * (1 + trial.slack), trial.worst_after(changes));
  expect_weight(trial, choice.gained_weight, trial.weight_where(trial.absent_after(0), absent));
  expect_weight(trial, choice.lost_weight, trial.weight_where(absent, trial.absent_after(0)));
  expect_weight(trial, choice.backup_weight, trial.backup_after(changes));
  EXPECT_EQ(choice.cost.has_value(), !trial.siting.costs.empty());
  EXPECT_NEAR(choice.cost.value_or(0), static_cast<double>(trial.cost_of(changes)), 1e-12);
}

void check_worths(const SitingTrial& trial, const SiteChoice& choice) {
  const RangeSet changes = changes_in(choice);
  for (const auto& [ranges, worths] :
       {std::tie(choice.opened, choice.opened_worth), std::tie(choice.closed, choice.closed_worth)}) {
    ASSERT_EQ(worths.size(), ranges.size());
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const Weight with = trial.worst_after(changes);
      const Weight undone = trial.worst_after(changes ^ only(ranges[i]));
      EXPECT_LE(std::abs(worths[i] - std::abs(undone - with)), std::max(undone, with) * trial.slack);
    }
  }
}

/// Those that must be listed if there is room, the best first.
std::vector<RangeSet> ranked_choices(const SitingTrial& trial) {
  std::vector<RangeSet> ranked;
  for (const auto& [changes, value] : trial.values) {
    if (trial.is_listable(changes, trial.slack)) ranked.push_back(changes);
  }
  std::ranges::sort(ranked, {}, [&](RangeSet changes) {
    const std::size_t size = SitingTrial::size_of(changes);
    return std::tuple(trial.siting.cover ? size : 0, trial.values.at(changes), size,
                      trial.exposed_after(changes), -trial.backup_after(changes),
                      std::round(trial.cost_of(changes) * 10), list_of(changes));
  });
  return ranked;
}

/// Against the choices that are not listed before it.
void check_claims(const SitingTrial& trial, const SiteChoice& choice, std::span<const RangeSet> rivals,
                  bool is_first) {
  const RangeSet changes = changes_in(choice);
  const Weight value = trial.values.at(changes);
  const Status status = choice.result.status;
  const bool is_close_to_best = status == Status::optimal || status == Status::gap_limit;
  if (status == Status::optimal) {
    EXPECT_TRUE(trial.is_listable(changes, trial.slack / 1e6));
    expect_weight(trial, choice.result.exposed_weight, value);
  }
  for (const RangeSet rival : rivals) {
    const std::size_t size = SitingTrial::size_of(rival);
    if (trial.siting.cover && size != choice.opened.size()) {
      EXPECT_TRUE(status != Status::optimal || size > choice.opened.size());
      continue;
    }
    const Weight least = trial.values.at(rival) * (1 + trial.slack);
    EXPECT_LE(choice.result.lower_bound.value_or(HUGE_VAL), least);
    if (!is_close_to_best || (trial.siting.cover && is_first)) continue;
    EXPECT_LE(value, least * (status == Status::optimal ? 1 : 1 + trial.options.gap + 1e-12));
  }
}

/// What holds however the run ended.
void check_truth(const SitingTrial& trial, const Siting& found) {
  ASSERT_FALSE(found.choices.empty());
  EXPECT_LE(found.choices.size(), trial.siting.cases.value_or(3));
  check_figures(trial, found.before);
  std::vector<RangeSet> rivals = ranked_choices(trial);
  EXPECT_TRUE(found.choices[0].result.status != Status::infeasible || rivals.empty());
  if (trial.siting.cover && !rivals.empty()) {
    EXPECT_LE(found.q_lower_bound.value_or(SIZE_MAX), SitingTrial::size_of(rivals[0]));
  }
  std::set<RangeSet> listed;
  for (const SiteChoice& choice : found.choices) {
    ASSERT_TRUE(trial.values.contains(changes_in(choice)));
    check_figures(trial, choice);
    check_claims(trial, choice, rivals, listed.empty());
    EXPECT_TRUE(listed.insert(changes_in(choice)).second);
    std::erase(rivals, changes_in(choice));
  }
}

/// For a run that had the time and the work to prove all that it lists.
void check_proofs(const SitingTrial& trial, const Siting& found) {
  const std::vector<RangeSet> ranked = ranked_choices(trial);
  EXPECT_EQ(found.before.result.status, Status::optimal);
  expect_weight(trial, found.before.result.exposed_weight, trial.worst_after(0));
  check_worths(trial, found.choices[0]);
  if (ranked.empty() && trial.siting.cover) {
    EXPECT_EQ(found.choices[0].result.status, Status::infeasible);
    expect_weight(trial, found.choices[0].result.exposed_weight, trial.values.rbegin()->second);
    return;
  }
  EXPECT_GE(found.choices.size(), std::min(ranked.size(), trial.siting.cases.value_or(3)));
  for (const SiteChoice& choice : found.choices) EXPECT_EQ(choice.result.status, Status::optimal);
  if (trial.siting.cover) {
    EXPECT_EQ(found.q_lower_bound, found.choices[0].opened.size());
  }
}

/// With whole weights, a tie is exact.
void check_ties(const SitingTrial& trial, const Siting& found) {
  const std::vector<RangeSet> ranked = ranked_choices(trial);
  if (trial.slack > 0 || ranked.empty()) return;
  const auto ties = std::ranges::count_if(ranked, [&](RangeSet changes) {
    return trial.values.at(changes) == trial.values.at(ranked[0]) &&
           (!trial.siting.cover || std::popcount(changes) == std::popcount(ranked[0]));
  });
  EXPECT_EQ(found.tie_count + 1, ties);
  for (std::size_t i = 0; i < found.choices.size(); ++i)
    EXPECT_EQ(changes_in(found.choices[i]), ranked.at(i));
}

class SitingForms : public testing::TestWithParam<Asked> {
 protected:
  template <class Check>
  static void for_trials(std::uint64_t first, std::uint64_t count, const Check& check) {
    for (std::uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      SitingTrial trial(seed, GetParam());
      check(trial, seed);
    }
  }
};

TEST_P(SitingForms, ASmallTownGetsProvedRunnersUpAndAllItsTies) {
  for_trials(0, 200, [](const SitingTrial& trial, std::uint64_t /*seed*/) {
    const Siting found = site(trial.coverage, trial.siting, trial.options);
    check_truth(trial, found);
    check_proofs(trial, found);
    check_ties(trial, found);
  });
}

TEST_P(SitingForms, CasesAreProvedWithoutSpareWork) {
  for_trials(1000, 200, [](SitingTrial& trial, std::uint64_t seed) {
    trial.siting.cases = 1 + seed % 12;
    const Siting found = solver::site(trial.coverage, trial.siting, trial.options, {.worker_work = 1});
    check_truth(trial, found);
    check_proofs(trial, found);
  });
}

TEST_P(SitingForms, RunnersUpWithLittleWorkHaveTrueBounds) {
  for_trials(2000, 200, [](const SitingTrial& trial, std::uint64_t seed) {
    const Siting found =
        solver::site(trial.coverage, trial.siting, trial.options, {.worker_work = 1 + seed % 40});
    check_truth(trial, found);
    EXPECT_THAT(found.choices[0].result.status, testing::AnyOf(Status::optimal, Status::infeasible));
    for (const SiteChoice& choice : std::span(found.choices).subspan(1))
      EXPECT_TRUE(trial.is_listable(changes_in(choice), trial.slack / 1e6));
  });
}

TEST_P(SitingForms, AGapIsKept) {
  for_trials(3000, 100, [](SitingTrial& trial, std::uint64_t seed) {
    trial.options.gap = 0.25;
    if (seed % 2 == 0) trial.siting.cases = 1 + seed % 11;
    if (trial.siting.cover) {
      EXPECT_EQ(message_of<UsageError>([&] { site(trial.coverage, trial.siting, trial.options); }),
                "--gap does not go with --cover");
      return;
    }
    const Siting found = site(trial.coverage, trial.siting, trial.options);
    check_truth(trial, found);
    EXPECT_GE(found.choices.size(), std::min(ranked_choices(trial).size(), trial.siting.cases.value_or(1)));
    EXPECT_THAT(found.choices[0].result.status, testing::AnyOf(Status::optimal, Status::gap_limit));
  });
}

TEST_P(SitingForms, AStartFromACoveringAndLittleMemoryChangeNoProof) {
  for_trials(5000, 100, [](SitingTrial& trial, std::uint64_t /*seed*/) {
    trial.siting.cases = 4;
    const Siting found =
        solver::site(trial.coverage, trial.siting, trial.options, {.eager = true, .stack_bytes = 2000});
    check_truth(trial, found);
    check_proofs(trial, found);
  });
}

TEST_P(SitingForms, AStoppedRunTellsTheTruth) {
  for_trials(4000, 30, [](SitingTrial& trial, std::uint64_t seed) {
    if (seed % 2 == 0) trial.siting.cases = 4;
    const std::size_t choice_count = ranked_choices(trial).size();
    for (std::size_t step = 0, looks = 1; step < looks && !HasFailure(); step += 1 + step / 2) {
      SCOPED_TRACE(step);
      std::stop_source source;
      looks = 0;
      trial.options.stop = source.get_token();
      trial.options.on_progress = [&](const Progress& progress) {
        EXPECT_LE(progress.lower_bound, progress.upper_bound * (1 + 1e-9));
        if (looks++ == step) source.request_stop();
      };
      const Siting found = solver::site(trial.coverage, trial.siting, trial.options, {.look_interval = 20});
      check_truth(trial, found);
      const bool is_short = found.choices.size() < std::min(choice_count, trial.siting.cases.value_or(0));
      if (is_short) {
        EXPECT_THAT(found.notes, testing::Contains(HasSubstr("of the 4 cases listed")));
      }
      if (trial.options.k == 0 && choice_count > 0) {
        EXPECT_TRUE(trial.meets_target(found.choices[0].result.exposed_weight));
      }
    }
  });
}

INSTANTIATE_TEST_SUITE_P(Siting, SitingForms,
                         testing::Values(Asked::add, Asked::budget, Asked::close, Asked::move, Asked::cover));

/// Each point has these ranges, and a weight of 1 unless they are given.
Coverage town_of(std::size_t range_count, const std::vector<std::vector<Index>>& points,
                 const std::vector<double>& weights = {}) {
  std::vector<Pair> pairs;
  for (Index point = 0; point < points.size(); ++point) {
    for (const Index range : points[point]) pairs.push_back({.point = point, .range = range});
  }
  return Coverage::from_pairs(points.size(), range_count, pairs, weights);
}

TEST(Siting, TwoMovesCanBeIdleOnlyTogether) {
  // 0 and 1 stand, and 2 and 3 cover the same four points the other way. 4 is idle, and 5 gains.
  const Coverage town = town_of(6, {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {5}});
  const Siting found = site(town, {.move = 3, .candidates = {2, 3, 5}, .cases = 9}, {});
  EXPECT_THAT(found.choices[0].opened, ElementsAre(5));
  EXPECT_THAT(found.choices[0].closed, ElementsAre(4));
  EXPECT_EQ(found.tie_count, 0U);
}

TEST(Siting, SaysWhatBrokeATie) {
  const Coverage town = town_of(4, {{0, 2}, {0}, {1, 2, 3}});
  const auto preference = [&](const SitingOptions& siting) { return site(town, siting, {}).preference; };
  EXPECT_EQ(preference({.add = 1, .candidates = {1, 2, 3}}), Preference::more_backup);
  const Coverage twins = town_of(2, {{0, 1}});
  EXPECT_EQ(site(twins, {.add = 1, .costs = {2, 1}, .candidates = {0, 1}}, {}).preference,
            Preference::lower_cost);
  EXPECT_EQ(site(twins, {.add = 1, .candidates = {0, 1}}, {}).preference, Preference::none);
  EXPECT_EQ(site(town_of(3, {{0, 2}, {1, 2}}), {.add = 2, .candidates = {0, 1, 2}}, {}).preference,
            Preference::fewer_changes);
}

TEST(Siting, SaysWhenAStopLeftTiesUnbroken) {
  const Coverage town = town_of(4, {{0, 1, 2, 3}});
  std::stop_source source;
  int searches = 0;
  const auto trips = [&](std::span<const Index> /*absent*/, const OnStep& /*on_step*/) {
    // The first is for the network without changes, and the next for a tie.
    if (++searches == 2) source.request_stop();
    return solver::ChoiceTrips{.mean = 1};
  };
  const SitingOptions siting{.add = 1, .candidates = {0, 1, 2, 3}};
  const Siting found = solver::site(town, siting, {.stop = source.get_token()}, {}, {.trips_without = trips});
  EXPECT_EQ(found.choices[0].result.status, Status::optimal);
  EXPECT_THAT(found.notes, ElementsAre(HasSubstr("may prefer another")));
  EXPECT_THAT(site(town, siting, {}).notes, ElementsAre());
}

TEST(Siting, AStopShortensTheRecountOfALongList) {
  const Coverage town = town_of(40, {{0}, {1}, {2}, {3}, {4}, {5}}, {1, 2, 3, 4, 5, 6});
  std::stop_source source;
  int searches = 0;
  const auto trips = [&](std::span<const Index> /*absent*/, const OnStep& /*on_step*/) {
    // Without ties, the second comes once the list is complete.
    if (++searches == 2) source.request_stop();
    return solver::ChoiceTrips{};
  };
  const Siting found =
      solver::site(town, {.add = 1, .candidates = {0, 1, 2, 3, 4, 5}, .cases = 6},
                   {.stop = source.get_token()}, {.worker_work = 1}, {.trips_without = trips});
  ASSERT_EQ(found.choices.size(), 3U);
  EXPECT_THAT(found.choices[0].opened, ElementsAre(5));
  EXPECT_THAT(found.notes, ElementsAre(HasSubstr("3 of the 6 cases listed")));
}

TEST(Siting, AnUnprovedChoiceMeetsACoverByTheRuleOfTheSearch) {
  const auto meets = [](const std::vector<double>& weights, double cover) {
    const Coverage town = town_of(2, {{0}, {1}}, weights);
    SiteChoice choice;
    choice.result.status = Status::time_limit;
    choice.result.total_weight = town.total_weight();
    choice.result.upper_bound = weights[1];
    return meets_cover(town, {.asked = {.cover = cover}}, choice);
  };
  EXPECT_TRUE(meets({0.1, 1e6}, 0.1));
  EXPECT_FALSE(meets({0.1, 1e6}, 0.2));
  EXPECT_FALSE(meets({0x1p48, 1}, 0x1p48 + 1));
}

TEST(Siting, ShorterTripsComeBeforeBackup) {
  const Coverage town = town_of(4, {{0, 2}, {0}, {1, 2, 3}});
  const auto trips = [](std::span<const Index> absent, const OnStep& /*on_step*/) {
    return solver::ChoiceTrips{.mean = std::ranges::count(absent, 3) == 0 ? 2 : 5};
  };
  const Siting found =
      solver::site(town, {.add = 1, .candidates = {1, 2, 3}, .cases = 1}, {}, {}, {.trips_without = trips});
  EXPECT_THAT(found.choices[0].opened, ElementsAre(3));
  EXPECT_EQ(found.preference, Preference::shorter_trips);
  EXPECT_EQ(found.choices[0].mean_travel, 2);
  EXPECT_EQ(found.before.mean_travel, 5);
}

TEST(Siting, ToCoverAllLeavesNotTheLeastWeight) {
  const Coverage town = town_of(3, {{0}, {1}, {2}}, {0.1, 0.7, 1e-20});
  EXPECT_EQ(site(town, {.cover = 0.8, .candidates = {0, 1, 2}}, {}).choices[0].opened.size(), 3U);
  const Coverage more = town_of(3, {{0}, {1}, {2}}, {0.1, 0.7, 0.05});
  EXPECT_THAT(site(more, {.cover = 0.8, .candidates = {0, 1, 2}}, {}).choices[0].opened, ElementsAre(0, 1));
}

Dataset named_town() {
  Dataset dataset;
  const std::vector<Dependency> dependencies = {{.range = 1, .cause = 0}};
  dataset.coverage = town_of(6, {{0}, {1}, {2}, {3}, {4}, {4}, {5}}).with_causes(0, dependencies);
  dataset.range_ids = {"hub", "spoke", "fort", "ruin", "swamp", "field"};
  mark_ranges(dataset, std::vector<Index>{2}, std::vector<Index>{3, 4});
  return dataset;
}

TEST(Siting, HeedsTheMarksOfADataset) {
  const Siting found = site(named_town(), {.close = 1, .candidates = {4, 5}}, {});
  ASSERT_EQ(found.choices.size(), 1U);
  EXPECT_THAT(found.choices[0].closed, ElementsAre(1));
  EXPECT_THAT(found.notes, ElementsAre("\"hub\" cannot be closed, as others depend on it"));
  EXPECT_THAT(site(named_town(), {.add = 9, .candidates = {4, 5}}, {}).notes,
              ElementsAre("\"swamp\" cannot be opened, as it has failed"));
}

TEST(Siting, RefusesWhatCannotBeAsked) {
  const Dataset town = named_town();
  const auto usage = [&](const SitingOptions& siting) {
    return message_of<UsageError>([&] { site(town, siting, {}); });
  };
  const auto input = [&](const SitingOptions& siting) {
    return message_of<InputError>([&] { site(town, siting, {}); });
  };
  EXPECT_THAT(usage({}), HasSubstr("say what may change"));
  EXPECT_THAT(usage({.add = 1, .close = 1}), HasSubstr("--add does not go with --close"));
  EXPECT_THAT(usage({.close = 1, .budget = 1}), HasSubstr("not with --close"));
  EXPECT_THAT(usage({.move = 1}), HasSubstr("--move needs --candidates"));
  EXPECT_THAT(usage({.budget = -1, .candidates = {5}}), HasSubstr("budget must be zero or more"));
  EXPECT_THAT(usage({.cover = std::nan(""), .candidates = {5}}), HasSubstr("must be zero or more"));
  EXPECT_THAT(usage({.close = 1, .cases = 0}), HasSubstr("--cases must be 1 or more"));
  EXPECT_THAT(input({.add = 1, .candidates = {6}}), HasSubstr("no range 6"));
  EXPECT_THAT(input({.add = 1, .candidates = {0}}), HasSubstr("\"spoke\" depends on \"hub\""));
  EXPECT_THAT(input({.add = 1, .costs = {1}, .candidates = {5}}), HasSubstr("1 costs for 6 ranges"));
  EXPECT_THAT(input({.add = 1, .costs = {0, 0, 0, 0, 0, -2}, .candidates = {5}}),
              HasSubstr("\"field\": the cost -2"));
  EXPECT_EQ(
      input({.close = 2, .candidates = {4, 5}}),
      "cannot close 2 facilities: only 1 of the 6 can be closed, as 2 are candidates, and 1 has failed, "
      "and 1 is protected, and 1 has others that depend on it");
}

}  // namespace
}  // namespace maxexposure::test

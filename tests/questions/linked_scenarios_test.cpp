// Rank, hazards, risk and the overview with needs, causes and fragile roads, against plain counts.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/scenarios.hpp"
#include "maxexposure/travel.hpp"
#include "model/coverage_builder.hpp"
#include "model/fragile_roads.hpp"
#include "questions/risk/risk.hpp"
#include "support/lattice.hpp"
#include "support/linked.hpp"

namespace maxexposure::test {
namespace {

/// Stands in for a search: each pair has one route, which crosses some of the roads.
class ListedRoutes final : public FragileRoads {
 public:
  ListedRoutes(Linked linked, RangeSet roads, Dice& dice) : linked_(std::move(linked)), roads_(roads) {
    for (Index point = 0; point < linked_.plain.points.size(); ++point) {
      const bool is_far = dice.one_in(2);
      for (const Index range : list_of(linked_.plain.points[point].ranges))
        routes_.emplace_back(Pair{point, range}, is_far ? random_set(linked_.size(), 2, dice) & roads : 0);
    }
  }

  /// The ranges that a point loses to these closed roads.
  [[nodiscard]] RangeSet out_of_reach(std::size_t point, RangeSet closed) const {
    RangeSet lost = 0;
    for (const auto& [pair, crossed] : std::ranges::equal_range(routes_, point, {}, point_of))
      lost |= (crossed & closed) != 0 ? only(pair.range) : 0;
    return lost;
  }

  [[nodiscard]] bool is_road(Index range) const override { return (roads_ & only(range)) != 0; }

  [[nodiscard]] std::vector<Pair> parted_pairs(std::span<const Index> gone) const override {
    std::vector<Pair> pairs;
    for (const auto& [pair, crossed] : routes_) {
      if ((crossed & set_of(gone)) != 0 && (only(pair.range) & set_of(gone)) == 0) pairs.push_back(pair);
    }
    return pairs;
  }

  [[nodiscard]] std::vector<Index> exposed_groups(const Coverage& coverage,
                                                  std::span<const Index> gone) const override {
    std::vector<Index> groups;
    const RangeSet down = set_of(gone);
    for (Index point = 0; point < coverage.point_count(); ++point) {
      if (linked_.is_exposed(point, down | out_of_reach(point, down)))
        groups.push_back(coverage.group_of(point));
    }
    std::ranges::sort(groups);
    return groups;
  }

  // The scenarios ask for none of these.
  [[nodiscard]] const Routes& first_routes(Index /*range*/) const override { return no_routes_; }
  void find_routes(std::span<const Index> /*ranges*/, std::span<const Index> /*gone*/,
                   const std::function<void(Routes)>& /*take*/) const override {}
  [[nodiscard]] std::shared_ptr<const FragileRoads> without(std::span<const Index> /*gone*/) const override {
    return nullptr;
  }

 private:
  Routes no_routes_;
  using Route = std::pair<Pair, RangeSet>;
  static std::size_t point_of(const Route& route) { return route.first.point; }

  Linked linked_;
  RangeSet roads_;
  std::vector<Route> routes_;
};

/// A seeded instance in which some things may be protected, and some assets may be roads.
struct LinkedScene {
  explicit LinkedScene(std::uint64_t seed, std::size_t size = 10)
      : dice(seed + 1000), linked(linked_instance(seed, size)), coverage(coverage_of(linked)) {
    safe = dice.one_in(2) ? random_set(size, 5, dice) : 0;
    options = {.protected_ranges = list_of(safe), .threads = 1, .seed = seed};
    if (coverage.asset_count() == 0 || !dice.one_in(3)) return;
    const RangeSet roads = (only(1 + dice.below(coverage.asset_count())) - 1) << coverage.first_asset();
    routes = std::make_shared<const ListedRoutes>(linked, roads, dice);
    std::vector<double> weights;
    weights.reserve(linked.plain.points.size());
    for (const Instance::Point& point : linked.plain.points) weights.push_back(point.weight);
    coverage = CoverageBuilder::with_roads(coverage, routes, weights);
  }

  [[nodiscard]] bool is_exposed(std::size_t point, RangeSet down) const {
    return linked.is_exposed(point, down | (routes ? routes->out_of_reach(point, down) : 0));
  }

  [[nodiscard]] Weight exposed(RangeSet removed) const {
    const RangeSet down = linked.gone(removed, safe);
    Weight weight = 0;
    for (std::size_t point = 0; point < linked.plain.points.size(); ++point)
      weight += is_exposed(point, down) ? linked.plain.points[point].weight : 0;
    return weight;
  }

  void expect_recounted(const Result& result) const {
    const RangeSet removed = set_of(result.removed);
    const RangeSet down = linked.gone(removed, safe);
    EXPECT_EQ(removed & safe, 0U);
    EXPECT_EQ(result.failed_with, list_of(down & ~removed));
    expect_close(result.exposed_weight, exposed(removed));
    std::size_t points = 0;
    for (std::size_t point = 0; point < linked.plain.points.size(); ++point)
      points += is_exposed(point, down) ? 1 : 0;
    EXPECT_EQ(result.exposed_points, points);
  }

  static void expect_close(double found, Weight truth) {
    EXPECT_NEAR(found, static_cast<double>(truth), 1e-9 * static_cast<double>(truth) + 1e-250);
  }

  Dice dice;
  Linked linked;
  Coverage coverage;
  RangeSet safe = 0;
  SolveOptions options;
  std::shared_ptr<const ListedRoutes> routes;
};

void for_linked_scenes(std::uint64_t count, const std::function<void(LinkedScene&)>& check) {
  for (std::uint64_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    LinkedScene scene(seed);
    check(scene);
  }
}

TEST(LinkedScenarios, RankHasEachLosableThingOnce) {
  for_linked_scenes(600, [](const LinkedScene& s) {
    const Cases ranked = rank(s.coverage, s.options.protected_ranges);
    RangeSet listed = 0;
    for (const Result& each : ranked.cases) {
      s.expect_recounted(each);
      listed ^= set_of(each.removed);
    }
    EXPECT_EQ(listed, s.linked.choices() & ~s.safe);
    EXPECT_TRUE(std::ranges::is_sorted(ranked.cases, std::greater(), &Result::newly_exposed_weight));
  });
}

TEST(LinkedScenarios, AnAreaTakesAllThatDependsOnWhatItHits) {
  for_linked_scenes(300, [](LinkedScene& s) {
    Areas areas;
    for (std::size_t i = 0; i < 4; ++i) {
      areas.ids.push_back(std::to_string(i));
      areas.ranges.push_back(list_of(random_set(s.linked.size(), 4, s.dice)));
    }
    const Cases hit = hazard_areas(s.coverage, areas, s.options.protected_ranges);
    for (std::size_t i = 0; i < areas.ids.size(); ++i) {
      EXPECT_EQ(set_of(hit.cases.at(i).removed), set_of(areas.ranges[std::stoul(hit.areas[i])]) & ~s.safe);
      s.expect_recounted(hit.cases[i]);
    }
  });
}

TEST(LinkedScenarios, TheWorstDiskMatchesBruteForce) {
  constexpr std::size_t kTrials = 200;
  std::size_t proved = 0;
  for_linked_scenes(kTrials, [&](LinkedScene& s) {
    Sites sites;
    for (Index range = 0; range < s.linked.size(); ++range) {
      if (s.coverage.is_asset(range) && s.dice.one_in(3)) continue;
      sites.places.push_back({.x = s.dice.whole(0, 8), .y = s.dice.whole(0, 8)});
      sites.ranges.push_back(range);
    }
    const double radius = s.dice.whole(0, 6) / 2;
    Weight worst = 0;
    for (const RangeSet hit : hits_in_lattice(sites, radius))
      worst = std::max(worst, s.exposed(hit & ~s.safe));

    const Result result = hazard_spread(s.coverage, sites, radius, s.options).cases.at(0);
    s.expect_recounted(result);
    EXPECT_GE(result.upper_bound.value_or(0) * (1 + 1e-9), worst);
    if (result.status == Status::optimal) LinkedScene::expect_close(result.exposed_weight, worst);
    proved += result.status == Status::optimal ? 1 : 0;

    RangeSet lost = 0;
    for (const Result& each : hazard_spread(s.coverage, sites, radius, s.options, 3).cases) {
      s.expect_recounted(each);
      const RangeSet gone = set_of(each.removed) | set_of(each.failed_with);
      EXPECT_EQ(gone & lost, 0U) << "two cases share a range";
      lost |= gone;
    }

    const std::stop_source source;
    source.request_stop();
    s.options.stop = source.get_token();
    const Result stopped = hazard_spread(s.coverage, sites, radius, s.options).cases.at(0);
    s.expect_recounted(stopped);
    EXPECT_GE(stopped.upper_bound.value_or(0) * (1 + 1e-9), worst);
  });
  EXPECT_GE(proved, kTrials - 2);  // A centre such as 1/3 is no double.
}

/// Every set of things that can fail by themselves, with its chance.
class AllOutcomes {
 public:
  explicit AllOutcomes(LinkedScene& s) : odds(s.linked.size()), chances(s.linked.plain.points.size()) {
    std::ranges::generate(odds, [&] {
      return s.dice.one_in(6) ? s.dice.pick(std::array{0.0, 0.5, 1.0}) : s.dice.real(0, 0.5);
    });
    const RangeSet open = s.linked.choices() & ~s.safe;
    for (RangeSet failed = 0; failed < only(odds.size()); ++failed) {
      if ((failed & ~open) != 0) continue;
      Weight chance = 1;
      for (const Index each : list_of(open))
        chance *= (failed & only(each)) != 0 ? odds[each] : 1 - odds[each];
      const RangeSet down = s.linked.gone(failed, s.safe);
      Weight weight = 0;
      for (std::size_t point = 0; point < chances.size(); ++point) {
        if (!s.is_exposed(point, down)) continue;
        weight += s.linked.plain.points[point].weight;
        chances[point] += s.is_exposed(point, 0) ? 0 : chance;
      }
      outcomes_.emplace_back(weight, chance);
      mean += chance * weight;
    }
    std::ranges::sort(outcomes_);
  }

  [[nodiscard]] bool is_within(const Quantile& quantile) const {
    Weight sum = 0;
    const auto truth = std::ranges::find_if(
        outcomes_, [&](const auto& each) { return (sum += each.second) >= quantile.level - 1e-12; });
    return truth->first * (1 + 1e-9) >= quantile.low && truth->first <= quantile.high * (1 + 1e-9);
  }

  /// The margin is so cautious that no seed here misses it.
  void expect_mean(const Risk& found) const {
    EXPECT_NEAR(found.expected_exposed_weight, static_cast<double>(mean),
                found.mean_margin.value_or(0) + 1e-9 * static_cast<double>(mean) + 1e-250);
  }

  std::vector<double> odds;
  std::vector<Weight> chances;  // For each point, that it is newly exposed.
  Weight mean = 0;

 private:
  std::vector<std::pair<Weight, Weight>> outcomes_;  // The exposed weight, and its chance.
};

TEST(LinkedScenarios, RiskMatchesTheSumOverAllOutcomes) {
  std::size_t intervals = 0;
  std::size_t misses = 0;
  std::size_t drawn = 0;
  for_linked_scenes(300, [&](LinkedScene& s) {
    const AllOutcomes all(s);
    const Risk found = risk(s.coverage, all.odds, 1500, s.options);
    all.expect_mean(found);
    EXPECT_TRUE(s.routes || !found.mean_margin);
    drawn += found.mean_margin ? 1 : 0;
    for (Index point = 0; point < all.chances.size(); ++point) {
      EXPECT_NEAR(found.chances[s.coverage.group_of(point)], static_cast<double>(all.chances[point]),
                  s.routes ? 0.07 : 1e-12);
    }
    for (const Result& draw : found.draws) {
      s.expect_recounted(draw);
      EXPECT_EQ(set_of(draw.removed) & ~s.linked.choices(), 0U);
    }
    for (const Quantile& each : found.quantiles) misses += all.is_within(each) ? 0 : 1;
    intervals += found.quantiles.size();
  });
  EXPECT_EQ(intervals, 1500U);
  EXPECT_LT(misses, intervals / 20);
  EXPECT_GT(drawn, 10U);
}

TEST(LinkedScenarios, ARiskThatIsStoppedKeepsItsMargin) {
  std::size_t uncounted = 0;
  std::size_t cut = 0;
  for_linked_scenes(150, [&](LinkedScene& s) {
    const AllOutcomes all(s);
    for (std::size_t looks = 1; looks < 2000; looks *= 3) {
      const std::stop_source source;
      s.options.stop = source.get_token();
      const OnStep stop = [&, left = looks](std::string_view /*step*/, double /*share*/) mutable {
        if (--left == 0) source.request_stop();
      };
      const Risk found =
          solver::risk_with(s.coverage, all.odds, 1500, s.options, {.look_interval = 1, .on_step = stop});
      all.expect_mean(found);
      EXPECT_EQ(found.samples < 1500, found.draws[0].status == Status::interrupted);
      uncounted += found.mean_margin && found.samples == 0 ? 1 : 0;
      cut += found.samples % 1500 != 0 ? 1 : 0;
    }
  });
  EXPECT_GT(uncounted, 50U);
  EXPECT_GT(cut, 50U);
}

/// One point under all ranges.
Coverage one_point_under(Index ranges) {
  std::vector<Pair> pairs;
  pairs.reserve(ranges);
  for (Index range = 0; range < ranges; ++range) pairs.push_back({.point = 0, .range = range});
  return Coverage::from_pairs(1, ranges, pairs);
}

TEST(LinkedScenarios, HugeSuppliesKeepTheMeanExact) {
  // The powers of 2 give each sum once, so with even odds the chance is the need's share of all sums.
  constexpr Index kRanges = 30;
  std::vector<Supply> supplies;
  supplies.reserve(kRanges);
  for (Index range = 0; range < kRanges; ++range) supplies.push_back(1U << range * 7 % kRanges);
  const Coverage coverage = one_point_under(kRanges).with_supplies(supplies).with_need(400'000'001);
  const Risk found = risk(coverage, std::vector(kRanges, 0.5), 0, {});
  EXPECT_FALSE(found.mean_margin);
  EXPECT_EQ(found.samples, 0U);
  EXPECT_NEAR(found.expected_exposed_weight, 400'000'001 * 0x1p-30, 1e-12);
}

/// Each of the ranges hangs on two of the assets, in all ways. So one point under them all is covered while
/// two assets hold.
Coverage tangled_point(Index assets) {
  const Index ranges = assets * (assets - 1) / 2;
  std::vector<Dependency> dependencies;
  for (Index a = 0, range = 0; a < assets; ++a) {
    for (Index b = 0; b < a; ++b, ++range)
      dependencies.insert(dependencies.end(),
                          {{.range = range, .cause = ranges + a}, {.range = range, .cause = ranges + b}});
  }
  return one_point_under(ranges).with_causes(assets, dependencies, Losable::assets);
}

TEST(LinkedScenarios, WhatIsTooTangledIsDrawnWhateverTheThreads) {
  for (const Index assets : {10, 70}) {
    const Coverage coverage = tangled_point(assets);
    const double odds = 1 - 2.0 / assets;
    const double truth = std::pow(odds, assets) + 2 * std::pow(odds, assets - 1);
    const std::vector all_odds(coverage.range_count(), odds);
    const Risk counted = risk(coverage, all_odds, 0, {.threads = 1});
    EXPECT_EQ(counted.mean_margin.has_value(), assets == 70);
    EXPECT_NEAR(counted.expected_exposed_weight, truth, counted.mean_margin.value_or(1e-12));

    const Risk drawn = solver::risk_with(coverage, all_odds, 0, {.threads = 3}, {.spare_work = 0});
    EXPECT_EQ(drawn.drawn_weight, 1);
    EXPECT_EQ(drawn.samples, 10'000U);
    EXPECT_TRUE(drawn.quantiles.empty());
    EXPECT_LT(drawn.mean_margin.value_or(1), 0.02);
    EXPECT_NEAR(drawn.expected_exposed_weight, truth, drawn.mean_margin.value_or(0));
    EXPECT_EQ(drawn.chances == counted.chances, assets == 70);
  }
}

TEST(LinkedScenarios, ThreadsChangeNoRisk) {
  for_linked_scenes(40, [](LinkedScene& s) {
    const std::vector odds(s.linked.size(), 0.2);
    const Risk one = risk(s.coverage, odds, 2000, s.options);
    s.options.threads = 3;
    const Risk three = risk(s.coverage, odds, 2000, s.options);
    EXPECT_EQ(one.chances, three.chances);
    EXPECT_EQ(one.mean_margin, three.mean_margin);
    EXPECT_TRUE(std::ranges::equal(one.draws, three.draws, {}, &Result::removed, &Result::removed));
  });
}

/// The fewest ranges without which the point is exposed, up to 3.
std::size_t fewest_to_expose(const Linked& linked, std::size_t point) {
  std::size_t fewest = 3;
  for (RangeSet down = 0; down < only(linked.plain.range_count); ++down) {
    if (std::cmp_less(std::popcount(down), fewest) && linked.is_exposed(point, down))
      fewest = std::popcount(down);
  }
  return fewest;
}

TEST(LinkedScenarios, TheOverviewCountsTheFewestLossesThatExpose) {
  for_linked_scenes(150, [](const LinkedScene& s) {
    std::array<Weight, 4> depths{};
    Weight is_short = 0;
    std::vector<Weight> sole(s.linked.size());
    for (std::size_t point = 0; point < s.linked.plain.points.size(); ++point) {
      const auto [ranges, weight] = s.linked.plain.points[point];
      const std::size_t depth = fewest_to_expose(s.linked, point);
      depths.at(depth) += weight;
      const auto supplies = [&](Index range) { return s.linked.supplies[range] > 0; };
      is_short += depth == 0 && std::ranges::any_of(list_of(ranges), supplies) ? weight : 0;
      for (const Index range : list_of(ranges))
        sole[range] += depth > 0 && s.linked.is_exposed(point, only(range)) ? weight : 0;
    }
    Dataset dataset;
    dataset.coverage = s.coverage;
    const Overview found = overview(dataset);
    const Depths& own = found.limits.at(0);
    LinkedScene::expect_close(own.exposed_weight, depths[0]);
    LinkedScene::expect_close(own.one, depths[1]);
    LinkedScene::expect_close(own.two, depths[2]);
    LinkedScene::expect_close(own.three_or_more, depths[3]);
    LinkedScene::expect_close(own.undersupplied_weight, is_short);
    for (Index range = 0; range < sole.size(); ++range)
      LinkedScene::expect_close(found.sole_weights.at(range), sole[range]);
  });
}

}  // namespace
}  // namespace maxexposure::test

// Lists of cases, the worst disk and risk, against plain counts.
#include "maxexposure/scenarios.hpp"

#include <cmath>
#include <numbers>

#include <GeographicLib/Geodesic.hpp>

#include "maxexposure/errors.hpp"
#include "support/lattice.hpp"
#include "support/planning.hpp"

namespace maxexposure::test {
namespace {

TEST(Scenarios, SeparateCasesMatchBruteForce) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Scenario s(seed);
    s.options.k = s.dice.below(4);
    const Cases found = separate_cases(s.coverage, 4, s.options);
    RangeSet spared = 0;
    for (const Result& each : found.cases) {
      EXPECT_EQ(each.status, Status::optimal);
      EXPECT_EQ(set_of(each.removed) & spared, 0U);
      s.expect_sound(each, s.worst(s.options.k, spared));
      spared |= set_of(each.removed);
    }
    ASSERT_TRUE(found.cases.size() == 4 || s.worst(s.options.k, spared) == 0) << seed;
  }
}

TEST(Scenarios, RankAndAreasMatchPlainCounts) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Scenario s(seed);
    const RangeSet spared = set_of(s.options.protected_ranges);
    Areas areas;
    for (std::size_t i = 0; i < 6; ++i) {
      areas.ids.push_back(std::to_string(i));
      areas.ranges.push_back(list_of(s.dice.below(only(s.size()))));
    }
    const Cases ranked = rank(s.coverage, s.options.protected_ranges);
    const Cases hit = hazard_areas(s.coverage, areas, s.options.protected_ranges);
    EXPECT_EQ(ranked.cases.size(), std::max<std::size_t>(1, s.size() - std::popcount(spared)));
    for (std::size_t i = 0; i < hit.cases.size(); ++i)
      EXPECT_EQ(set_of(hit.cases[i].removed), set_of(areas.ranges[std::stoul(hit.areas[i])]) & ~spared);
    for (const Cases* const list : {&ranked, &hit}) {
      EXPECT_TRUE(std::ranges::is_sorted(list->cases, std::greater(), &Result::newly_exposed_weight));
      for (const Result& each : list->cases) {
        const Weight exposed = s.before() + s.newly(set_of(each.removed));
        ASSERT_TRUE(s.at_most(each.exposed_weight, exposed) && s.at_most(exposed, each.exposed_weight))
            << seed;
      }
    }
  }
}

Weight worst_in_lattice(const Scenario& s, const Sites& sites, double radius) {
  Weight worst = 0;
  for (const RangeSet hit : hits_in_lattice(sites, radius))
    worst = std::max(worst, s.newly(hit & ~set_of(s.options.protected_ranges)));
  return worst;
}

/// On a lattice, many worst disks only just hold their sites.
TEST(Scenarios, TheWorstDiskMatchesBruteForceInThePlane) {
  std::size_t proved = 0;
  constexpr std::size_t kTrials = 500;
  for (std::uint64_t seed = 0; seed < kTrials; ++seed) {
    Scenario s(seed);
    Sites sites;
    for (std::size_t i = 0; s.size() > 0 && i < s.size() + 2; ++i) {
      sites.places.push_back({.x = s.dice.whole(0, 8), .y = seed % 9 == 0 ? 0 : s.dice.whole(0, 8)});
      sites.ranges.push_back(static_cast<Index>(i % s.size()));
    }
    const double radius = s.dice.whole(0, 8) / 2;
    const Cases found = hazard_spread(s.coverage, sites, radius, s.options);
    const Result& result = found.cases.at(0);
    const Weight worst = s.before() + worst_in_lattice(s, sites, radius);
    ASSERT_TRUE(s.at_most(worst, result.upper_bound.value_or(0))) << seed;
    ASSERT_TRUE(result.status != Status::optimal || s.at_most(worst, result.exposed_weight)) << seed;
    proved += result.status == Status::optimal ? 1 : 0;
    RangeSet inside = 0;
    RangeSet near = 0;
    for (std::size_t i = 0; i < sites.places.size(); ++i) {
      const Weight distance = std::hypot(Weight{sites.places[i].x} - found.centres[0].x,
                                         Weight{sites.places[i].y} - found.centres[0].y);
      inside |= distance < radius - 1e-17L || distance == radius ? only(sites.ranges[i]) : 0;
      near |= distance <= radius + 1e-17L ? only(sites.ranges[i]) : 0;
    }
    ASSERT_EQ(inside & ~set_of(s.options.protected_ranges) & ~set_of(result.removed), 0U) << seed;
    ASSERT_EQ(set_of(result.removed) & ~near, 0U) << seed;
  }
  EXPECT_GE(proved, kTrials - 2);  // A centre such as 1/3 is no double.
}

RangeSet hit_on_earth(const Sites& sites, Point centre, double metres) {
  RangeSet hit = 0;
  for (std::size_t i = 0; i < sites.places.size(); ++i) {
    double distance = 0;
    GeographicLib::Geodesic::WGS84().Inverse(centre.y, centre.x, sites.places[i].y, sites.places[i].x,
                                             distance);
    if (distance <= metres) hit |= only(sites.ranges[i]);
  }
  return hit;
}

Point moved(Point from, double bearing, double metres) {
  Point to;
  GeographicLib::Geodesic::WGS84().Direct(from.y, from.x, bearing, metres, to.y, to.x);
  return to;
}

/// A worst disk can be moved until a site is on its edge. This walks such disks, and halves each step over
/// which the hit sites change.
Weight worst_on_earth(const Scenario& s, const Sites& sites, double metres) {
  Weight worst = 0;
  for (const Point site : sites.places) {
    const auto hit_at = [&](double bearing) {
      const RangeSet hit = hit_on_earth(sites, moved(site, bearing, metres * (1 - 1e-9)), metres);
      worst = std::max(worst, s.newly(hit & ~set_of(s.options.protected_ranges)));
      return hit;
    };
    const std::function<void(double, double, RangeSet, RangeSet)> halve = [&](double a, double b,
                                                                              RangeSet first, RangeSet last) {
      if (b - a < 1e-4 || (b - a < 6 && std::popcount(first ^ last) < 2)) return;
      const RangeSet middle = hit_at((a + b) / 2);
      halve(a, (a + b) / 2, first, middle);
      halve((a + b) / 2, b, middle, last);
    };
    halve(0, 360, hit_at(0), hit_at(360));
  }
  return worst;
}

TEST(Scenarios, TheWorstDiskMatchesBruteForceAtTheAntimeridianAndThePole) {
  for (std::uint64_t seed = 0; seed < 45; ++seed) {
    Scenario s(seed);
    const Point middle = std::array{Point{180, 10}, Point{30, 89.5}, Point{-70, -40}}.at(seed / 3 % 3);
    const double metres = s.dice.pick(std::array{500.0, 2e5, 3e6});
    Sites sites{.places = {}, .ranges = list_of(only(s.size()) - 1), .is_on_earth = true};
    for (std::size_t i = 0; i < s.size(); ++i)
      sites.places.push_back(moved(middle, s.dice.real(0, 360), s.dice.real(0, 3 * metres)));
    const Cases found = hazard_spread(s.coverage, sites, metres, s.options);
    const Result& result = found.cases.at(0);
    ASSERT_EQ(result.status, Status::optimal) << seed;
    ASSERT_EQ(set_of(result.removed),
              hit_on_earth(sites, found.centres[0], metres) & ~set_of(s.options.protected_ranges));
    ASSERT_TRUE(s.at_most(s.before() + worst_on_earth(s, sites, metres), result.exposed_weight)) << seed;
  }
}

TEST(Scenarios, ADiskSearchThatIsStoppedKeepsItsBound) {
  Dice dice(1);
  std::vector<Pair> pairs;
  Sites sites;
  for (Index range = 0; range < 20'000; ++range) {
    pairs.push_back({.point = range, .range = range});
    sites.places.push_back({.x = dice.real(0, 100), .y = dice.real(0, 100)});
    sites.ranges.push_back(range);
  }
  const Coverage coverage = Coverage::from_pairs(pairs.size(), pairs.size(), pairs);
  const std::stop_source source;
  source.request_stop();
  const Result stopped = hazard_spread(coverage, sites, 2, {.stop = source.get_token()}).cases[0];
  EXPECT_EQ(stopped.status, Status::interrupted);
  EXPECT_GE(stopped.upper_bound, hazard_spread(coverage, sites, 2, {}).cases[0].exposed_weight);
}

TEST(Scenarios, RiskMatchesTheSumOverAllOutcomes) {
  std::size_t intervals = 0;
  std::size_t misses = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Scenario s(seed);
    std::vector<double> odds(s.size());
    std::ranges::generate(
        odds, [&] { return s.dice.one_in(5) ? s.dice.pick(std::array{0.0, 0.5, 1.0}) : s.dice.real(0, 1); });
    const Risk found = risk(s.coverage, odds, 3000, s.options);
    for (const Index range : s.options.protected_ranges) odds[range] = 0;
    std::vector<std::pair<Weight, Weight>> outcomes;
    Weight mean = 0;
    for (RangeSet failed = 0; failed < only(s.size()); ++failed) {
      Weight chance = 1;
      for (std::size_t range = 0; range < s.size(); ++range)
        chance *= (failed & only(range)) != 0 ? odds[range] : 1 - odds[range];
      outcomes.emplace_back(s.before() + s.newly(failed), chance);
      mean += chance * outcomes.back().first;
    }
    ASSERT_NEAR(found.expected_exposed_weight, static_cast<double>(mean),
                1e-9 * static_cast<double>(mean) + 1e-250)
        << seed;
    std::ranges::sort(outcomes);
    for (const Quantile& each : found.quantiles) {
      const auto truth = std::ranges::find_if(outcomes, [&, sum = Weight{0}](const auto& one) mutable {
        return (sum += one.second) >= each.level - 1e-12;
      });
      ++intervals;
      misses += truth->first * (1 + 1e-9) < each.low || truth->first > each.high * (1 + 1e-9) ? 1 : 0;
    }
  }
  EXPECT_EQ(intervals, 750U);
  EXPECT_LT(misses, intervals / 20);
}

TEST(Scenarios, ThreadsChangeNoDraw) {
  const Coverage coverage = coverage_of(deep_instance(1, 20));
  const auto weights_with = [&](unsigned threads, std::uint64_t seed) {
    std::vector<double> weights;
    for (const Quantile& each :
         risk(coverage, std::vector(20, 0.5), 5000, {.threads = threads, .seed = seed}).quantiles)
      weights.insert(weights.end(), {each.low, each.exposed_weight, each.high});
    return weights;
  };
  EXPECT_EQ(weights_with(1, 0), weights_with(3, 0));
  EXPECT_NE(weights_with(1, 0), weights_with(1, 1));
}

TEST(Scenarios, RefuseWhatMakesNoSense) {
  const Coverage coverage = coverage_of({.range_count = 1, .points = {{.ranges = 1}}});
  EXPECT_THROW(risk(coverage, std::array{1.5}, 1, {}), InputError);
  EXPECT_THROW(risk(coverage, {}, 1, {}), InputError);
  EXPECT_THROW(rank(coverage, {}, 0), UsageError);
  EXPECT_THROW(hazard_areas(coverage, {.ids = {"a"}, .ranges = {{1}}}), InputError);
  EXPECT_THROW(hazard_spread(coverage, {.places = {{}}, .ranges = {0}}, -1, {}), UsageError);
  EXPECT_THROW(hazard_spread(coverage, {.places = {{0, 91}}, .ranges = {0}, .is_on_earth = true}, 1, {}),
               InputError);
}

}  // namespace
}  // namespace maxexposure::test

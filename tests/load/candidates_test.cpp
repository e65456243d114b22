// Made candidates, against the same ones as rows of a file.
#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include <GeographicLib/Geodesic.hpp>
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "dataset/made_places.hpp"
#include "load/frames.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/siting.hpp"
#include "support/dice.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using enum CandidatePlaces;

/// Rows with ids and places.
struct PlacedRows {
  Texts ids = {};
  Numbers xs = {};
  Numbers ys = {};

  void add(std::string id, Point place) {
    ids.push_back(std::move(id));
    xs.push_back(place.x);
    ys.push_back(place.y);
  }
  [[nodiscard]] std::shared_ptr<const DataFrame> frame(std::vector<DataFrame::Column> more = {}) const {
    more.insert(more.end(), {{"id", ids}, {"x", xs}, {"y", ys}});
    return frame_with(std::move(more));
  }
};

/// Homes and stations in a square of 1,000, with a lattice of streets that has gaps.
struct SitingTown {
  explicit SitingTown(Dice& dice) {
    const auto anywhere = [&] { return Point{.x = 25 * dice.whole(0, 40), .y = 25 * dice.whole(0, 40)}; };
    Numbers weights;
    Numbers needs;
    PlacedRows homes;
    for (int i = 0; i < 60; ++i) {
      homes.add(fmt::format("h{}", i), anywhere());
      weights.push_back(dice.whole(0, 9));
      needs.push_back(dice.whole(0, 4));
    }
    for (int i = 0; i < 5; ++i) stations.add(fmt::format("s{}", i), anywhere());
    options.frames["homes"] = homes.frame({{"weight", weights}, {"wanted", needs}});
    options.frames["power"] =
        frame_with({{"id", Texts{"s0", "s1", "s2"}}, {"depends_on", Texts{"north", "north", "south"}}});
    add_streets(dice);
  }

  void add_streets(Dice& dice) {
    Texts lines;
    Texts one_ways;
    Texts kinds;
    for (int i = 0; i < 2 * 36; ++i) {
      const int x = 200 * (i / 2 % 6);
      const int y = 200 * (i / 12);
      if (dice.one_in(8)) continue;
      lines.push_back(fmt::format("LINESTRING({} {},{} {})", x, y, x + 200 * (i % 2), y + 200 * (1 - i % 2)));
      one_ways.emplace_back(dice.one_in(5) ? "yes" : "no");
      kinds.emplace_back(lines.size() % 9 == 0 ? "bridge" : "street");
    }
    options.frames["streets"] = frame_with({{"wkt", lines}, {"oneway", one_ways}, {"kind", kinds}});
  }

  /// With `is_marked`, the last asset, which may be a road, and a station have failed.
  [[nodiscard]] Dataset loaded(bool is_marked = false) const {
    InputOptions all = options;
    all.frames["stations"] = stations.frame({{"crews", Numbers(stations.ids.size(), 2)}});
    Dataset dataset = load(all);
    if (!is_marked) return dataset;
    std::vector<Index> failed = {4};
    if (dataset.coverage.asset_count() > 0)
      failed.push_back(static_cast<Index>(dataset.coverage.first_asset()));
    mark_ranges(dataset, find_ranges(dataset, options.depends.empty() ? Texts{"s3"} : Texts{"south"}),
                failed);
    return dataset;
  }

  PlacedRows stations;
  InputOptions options{.points = "homes", .ranges = "stations", .keep_rows = true};
};

void expect_same_groups(const Coverage& made, const Coverage& read) {
  ASSERT_EQ(made.range_count(), read.range_count());
  ASSERT_EQ(made.group_count(), read.group_count());
  for (Index point = 0; point < read.point_count(); ++point) {
    const Index group = read.group_of(point);
    const Index own = made.group_of(point);
    ASSERT_THAT(made.ranges_of(own), testing::ElementsAreArray(read.ranges_of(group)));
    EXPECT_EQ(std::pair(made.need_of(own), made.weight_of(own)),
              std::pair(read.need_of(group), read.weight_of(group)));
  }
}

void expect_same_datasets(const Dataset& made, const Dataset& read, Dice& dice) {
  expect_same_groups(made.coverage, read.coverage);
  EXPECT_EQ(made.range_ids, read.range_ids);
  EXPECT_EQ(made.protected_ranges, read.protected_ranges);
  EXPECT_EQ(made.failed_ranges, read.failed_ranges);
  EXPECT_TRUE(std::ranges::equal(made.coverage.dependencies(), read.coverage.dependencies()));
  EXPECT_EQ(outlines(made).size(), outlines(read).size());
  std::vector<Index> loss;
  for (Index range = 0; range < read.coverage.range_count(); ++range) {
    if (!dice.one_in(4)) loss.push_back(range);
  }
  EXPECT_EQ(evaluate(made.coverage, loss).exposed_weight, evaluate(read.coverage, loss).exposed_weight);
}

void give_reach(InputOptions& options, bool is_by_road, Dice& dice) {
  if (!is_by_road) {
    (dice.one_in(2) ? options.radius : options.size) = "250";
    if (!options.size.empty()) options.size += ",300.1";
    return;
  }
  options.roads = "streets";
  options.within = "1min";
  options.road_speed = "30km/h";
  options.off_road = "20km/h";
  options.direction = dice.one_in(2) ? "to" : "from";
  if (dice.one_in(2)) options.delay = "10s";
  if (dice.one_in(2)) options.fragile = {"kind=bridge"};
}

TEST(MadeCandidates, AreTheSameAsRowsOfAFileWithAnyThreads) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    SitingTown town(dice);
    const bool is_by_road = seed % 2 == 0;
    give_reach(town.options, is_by_road, dice);
    if (dice.one_in(2)) town.options.need = "wanted";
    if (dice.one_in(2)) town.options.supply = "crews";
    if (dice.one_in(2)) town.options.depends = "power";
    const bool is_marked = dice.one_in(2);
    const Dataset made = with_candidates(
        town.loaded(is_marked), {.places = static_cast<CandidatePlaces>(dice.below(is_by_road ? 3 : 2)),
                                 .spacing = dice.one_in(2) ? "210" : "",
                                 .threads = 1 + seed % 3});
    const Dataset stored = from_bytes(to_bytes(made));
    const MadePlaces places = made_places(stored);
    ASSERT_EQ(places.first, 5);
    for (const Point place : places.places)
      town.stations.add(made.range_ids[town.stations.ids.size()], place);
    const Dataset read = town.loaded(is_marked);
    expect_same_datasets(made, read, dice);
    expect_same_datasets(stored, read, dice);
  }
}

Dataset with_one_mast(const PlacedRows& homes, const Numbers& weights, InputOptions options) {
  PlacedRows masts;
  masts.add("at a", {.x = homes.xs[0], .y = homes.ys[0]});
  options.points = "homes";
  options.ranges = "masts";
  options.keep_rows = true;
  options.frames["homes"] = homes.frame({{"weight", weights}});
  options.frames["masts"] = masts.frame();
  return load(options);
}

TEST(MadeCandidates, StandOnceAtEachPlaceWithWeightAndAreThinnedByThat) {
  const PlacedRows homes{.ids = {"a", "b", "c", "d", "e"}, .xs = {0, 4, 4, 50, 14}, .ys = {0, 0, 0, 0, 0}};
  const Dataset dataset = with_one_mast(homes, {4, 2, 3, 0, 1}, {.radius = "1"});
  EXPECT_THAT(with_candidates(dataset, {}).range_ids, ElementsAre("at a", "at a (2)", "at c", "at e"));
  EXPECT_THAT(with_candidates(dataset, {.spacing = "10"}).range_ids, ElementsAre("at a", "at c", "at e"));
  EXPECT_THAT(with_candidates(dataset, {.spacing = "10.5"}).range_ids, ElementsAre("at a", "at c"));
}

TEST(MadeCandidates, AGridHasJustTheCentresThatCoverSomeone) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    Dice dice(seed);
    PlacedRows homes;
    Numbers weights;
    std::set<std::pair<double, double>> wanted;
    const double radius = dice.whole(3, 15);
    for (int i = 0; i < 8; ++i) {
      const Point home{.x = dice.whole(-40, 40), .y = dice.whole(-40, 40)};
      homes.add(std::to_string(i), home);
      weights.push_back(i % 3 == 2 ? 0 : 1);
      for (int cell = 0; cell < 31 * 31 && weights.back() > 0; ++cell) {
        const int x = 4 * (cell % 31 - 15);
        const int y = 4 * (cell / 31 - 15);
        if (std::hypot(x - home.x, y - home.y) <= radius) wanted.emplace(x, y);
      }
    }
    const Dataset dataset = with_one_mast(homes, weights, {.radius = fmt::format("{}", radius)});
    std::multiset<std::pair<double, double>> found;
    for (const auto [x, y] : made_places(with_candidates(dataset, {.places = grid, .spacing = "4"})).places)
      found.emplace(x, y);
    EXPECT_TRUE(std::ranges::equal(found, wanted)) << seed;
  }
}

double metres_apart(Point a, Point b) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(a.y, a.x, b.y, b.x, metres);
  return metres;
}

double to_nearest_other(const std::vector<Point>& places, const Point& place) {
  double least = 1e300;
  for (const Point& other : places) {
    if (&other != &place) least = std::min(least, metres_apart(place, other));
  }
  return least;
}

TEST(MadeCandidates, AGridIsInTrueMetresAnywhereOnEarth) {
  for (const Point home : {Point{10, 0}, {179.999, -17}, {-180, 70}, {-76.6, 39.3}, {33, -84}}) {
    const PlacedRows homes{.ids = {"a"}, .xs = {home.x}, .ys = {home.y}};
    const Dataset dataset = with_one_mast(homes, {1}, {.crs = "EPSG:4326", .radius = "5km"});
    const std::vector<Point> places = made_places(with_candidates(dataset, {.places = grid})).places;
    // The default is 1 km, and the disk has 78.5 such squares. How many centres it holds depends on where it
    // lies.
    EXPECT_NEAR(static_cast<double>(places.size()), 78.5, 10) << home.y;
    for (const Point& place : places) {
      EXPECT_LE(metres_apart(place, home), 5000);
      EXPECT_NEAR(to_nearest_other(places, place), 1000, 0.1);
    }
  }
}

TEST(MadeCandidates, AGridGoesRoundAPoleAndRoundTheEarth) {
  const PlacedRows homes{.ids = {"a", "b", "c", "d"}, .xs = {0, 1, -1, 180}, .ys = {90, 0, 0, 0}};
  const Dataset dataset = with_one_mast(homes, {1, 1, 1, 1}, {.crs = "EPSG:4326", .radius = "10km"});
  const Coverage wide = with_candidates(dataset, {.places = grid, .spacing = "1km"}).coverage;
  for (Index point = 0; point < 4; ++point)
    EXPECT_NEAR(static_cast<double>(wide.ranges_of(wide.group_of(point)).size()), 314, 35) << point;
}

TEST(MadeCandidates, ThinningOnEarthLeavesNoneTooNearAndNoGap) {
  Dice dice(1);
  PlacedRows homes;
  for (int i = 0; i < 150; ++i)
    homes.add(std::to_string(i),
              {.x = std::remainder(dice.real(179.9, 180.1), 360), .y = dice.real(60, 60.1)});
  const Dataset dataset = with_one_mast(homes, Numbers(150, 1), {.crs = "EPSG:4326", .radius = "1km"});
  const std::vector<Point> places = made_places(with_candidates(dataset, {.spacing = "2km"})).places;
  for (const Point& place : places) EXPECT_GE(to_nearest_other(places, place), 2000);
  for (int i = 0; i < 150; ++i) EXPECT_LT(to_nearest_other(places, {homes.xs[i], homes.ys[i]}), 2000);
}

TEST(MadeCandidates, TooManyAreRefusedBeforeTheyAreMade) {
  Dice dice(2);
  PlacedRows homes;
  for (int i = 0; i < 20'000; ++i) homes.add(std::to_string(i), {.x = dice.real(0, 1), .y = dice.real(0, 1)});
  const Dataset dataset = with_one_mast(homes, Numbers(20'000, 1), {.radius = "1"});
  EXPECT_THAT(message_of<LimitError>([&] { with_candidates(dataset, {}); }),
              testing::AllOf(HasSubstr("million pairs"), HasSubstr("--spacing")));
  EXPECT_THAT(message_of<LimitError>([&] { with_candidates(dataset, {.places = grid, .spacing = "1e-6"}); }),
              HasSubstr("more than 1,000,000 candidates; make fewer with a wider --spacing"));
}

TEST(MadeCandidates, TheSearchesCanBeEnded) {
  Dice dice(3);
  SitingTown town(dice);
  give_reach(town.options, true, dice);
  const OnStep end_the_search = [](std::string_view step, double /*share*/) {
    if (step == "searching the roads") throw std::out_of_range("ended");
  };
  EXPECT_THROW(with_candidates(town.loaded(), {.on_step = end_the_search}), std::out_of_range);
}

}  // namespace
}  // namespace maxexposure::test

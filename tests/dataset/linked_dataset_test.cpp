// Datasets with needs and causes: their columns, their marks, merged and stored.
#include <array>
#include <string>
#include <utility>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "dataset/assets.hpp"
#include "load/frames.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;

/// Ranges A, B and C are 0 to 2. A and B depend on the hub, which is 3, and that on the grid, which is 4.
InputOptions linked_input(const Numbers& needs = {3, 2, 1}) {
  InputOptions options{.points = "p", .ranges = "r", .radius = "1", .keep_rows = true};
  options.frames = {
      {"p", frame_with({{"x", Numbers{0, 1, 9}}, {"weight", Numbers{1, 10, 100}}, {"need", needs}})},
      {"r", frame_with({{"id", Texts{"A", "B", "C"}},
                        {"x", Numbers{0, 1, 9}},
                        {"beds", Numbers{1, 2, 3}},
                        {"price", Numbers{0.1, 0.2, 0.3}}})},
      {"d", frame_with({{"id", Texts{"A", "B", "hub"}}, {"depends_on", Texts{"hub", "hub", "grid"}}})},
      {"a", frame_with({{"id", Texts{"spare", "grid", "hub"}},
                        {"x", Numbers{7, 8, 9}},
                        {"y", Numbers{0, 0, 0}},
                        {"price", Numbers{0.9, 0.5, 0.4}}})}};
  options.need = "need";
  options.supply = "beds";
  options.depends = "d";
  options.assets = "a";
  return options;
}

double exposed_without(const Dataset& dataset, const std::vector<Index>& removed) {
  return evaluate(dataset.coverage, removed).exposed_weight;
}

TEST(LinkedDataset, AssetsFollowTheRangesInEachListThatHasThem) {
  const Dataset loaded = load(linked_input());
  for (const Dataset& dataset : {loaded, from_bytes(to_bytes(loaded))}) {
    EXPECT_THAT(dataset.range_ids, ElementsAre("A", "B", "C", "hub", "grid"));
    EXPECT_THAT(range_costs(dataset, "price"), ElementsAre(0.1, 0.2, 0.3, 0.4, 0.5));
    EXPECT_THAT(range_odds(dataset, "price"), ElementsAre(0.1, 0.2, 0.3, 0.4, 0.5));
    EXPECT_THAT(range_costs(dataset, "beds", std::array<Index, 1>{1}), ElementsAre(0, 2, 0, 0, 0));
    EXPECT_THAT(ranges_where(dataset, Texts{"beds>1"}), ElementsAre(1, 2));
    EXPECT_THAT(range_rows(dataset).ranges, ElementsAre(0, 1, 2));
    EXPECT_EQ(outlines(dataset).size(), 3U);
    const FacilityPlaces places = dataset.assets->places.value_or(FacilityPlaces());
    EXPECT_THAT(places.ranges, ElementsAre(3, 4));
    EXPECT_EQ(places.places.at(0).x, 9);
    EXPECT_EQ(dataset.supply_noun.one, "bed");
    EXPECT_EQ(dataset.needs_source, "need: need; supply: beds");
    EXPECT_EQ(dataset.causes_source, loaded.causes_source);
    EXPECT_EQ(exposed_without(dataset, {0}), 1);
    EXPECT_EQ(exposed_without(dataset, {4}), 11);
  }
}

TEST(LinkedDataset, OnlyWhatCanBeLostNeedsOdds) {
  InputOptions options = linked_input();
  options.assets.clear();
  EXPECT_THROW(range_odds(load(options), "price"), InputError);
  options.losable = "ranges";
  EXPECT_THAT(range_odds(from_bytes(to_bytes(load(options))), "price"), ElementsAre(0.1, 0.2, 0.3, 0, 0));
}

TEST(LinkedDataset, AFailureTakesWhatIsNotProtected) {
  Dataset dataset = load(linked_input());
  mark_ranges(dataset, std::array<Index, 1>{1}, std::array<Index, 1>{4});
  dataset = from_bytes(to_bytes(dataset));
  EXPECT_THAT(dataset.failed_ranges, ElementsAre(0, 3, 4));
  EXPECT_EQ(dataset.failed_weight, 1);
  EXPECT_EQ(exposed_without(dataset, {3}), 1);
  EXPECT_THROW(mark_ranges(dataset, std::array<Index, 1>{0}, {}), UsageError);
}

TEST(LinkedDataset, StoredRoadsStayFragileOrClosed) {
  // The station is at 0, and two bridges lead on from it to the homes at 10 and at -10.
  const auto roads = frame_with(
      {{"name", Texts{"east", "west"}}, {"wkt", Texts{"LINESTRING(0 0,10 0)", "LINESTRING(0 0,-10 0)"}}});
  InputOptions options{.points = "p", .ranges = "r", .within = "12"};
  options.frames = {
      {"p",
       frame_with({{"x", Numbers{10, -10, 0}}, {"y", Numbers{0, 0, 0}}, {"weight", Numbers{1, 10, 100}}})},
      {"r", frame_with({{"id", Texts{"A"}}, {"x", Numbers{0}}, {"y", Numbers{0}}})},
      {"d", frame_with({{"id", Texts{"east"}}, {"depends_on", Texts{"motor"}}})},
      {"roads", roads}};
  options.roads = "roads";
  options.fragile = {"name!="};
  options.road_id = "name";
  options.depends = "d";
  Dataset dataset = from_bytes(to_bytes(load(options)));
  const std::vector<Index> motor = find_ranges(dataset, Texts{"motor"});
  const double without_motor = exposed_without(dataset, motor);
  EXPECT_EQ(without_motor, exposed_without(load(options), find_ranges(dataset, Texts{"east"})));
  EXPECT_GT(without_motor, 0);

  const std::vector<Index> west = find_ranges(dataset, Texts{"west"});
  const double without_both = exposed_without(dataset, {motor[0], west[0]});
  EXPECT_GT(without_both, without_motor);
  mark_ranges(dataset, {}, motor);
  dataset = from_bytes(to_bytes(dataset));
  EXPECT_EQ(dataset.coverage.already_exposed_weight(), without_motor);
  EXPECT_EQ(exposed_without(dataset, west), without_both);
  EXPECT_THROW(merge(std::array<const Dataset*, 1>{&dataset}), UsageError);
}

TEST(LinkedDataset, PartsWithTheSameCausesMerge) {
  const Dataset first = load(linked_input());
  const Dataset second = load(linked_input({1, 3, 0}));
  const Dataset whole = from_bytes(to_bytes(merge(std::array{&first, &second})));
  EXPECT_EQ(exposed_without(whole, {0}), 11);
  EXPECT_EQ(exposed_without(whole, {2, 4}), 122);
  EXPECT_THAT(range_costs(whole, "price"), ElementsAre(0.1, 0.2, 0.3, 0.4, 0.5));

  InputOptions options = linked_input();
  options.losable = "assets";
  const Dataset other = load(options);
  EXPECT_THROW(merge(std::array{&first, &other}), InputError);
}

}  // namespace
}  // namespace maxexposure::test

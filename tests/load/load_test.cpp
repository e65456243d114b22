// The public readers, on tables in memory.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "load/frames.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Two masts that cover by a table of trips, in which "b" is out of reach of "far".
InputOptions trips() {
  return {.pairs = "trips",
          .within = "5",
          .frames = {{"trips", frame_with({{"point", Texts{"a", "a", "b", "b"}},
                                           {"range", Texts{"near", "far", "near", "far"}},
                                           {"distance", Numbers{1, 5, 2, 6}},
                                           {"weight", Numbers{1, 1, 2, 2}}})},
                     {"masts", frame_with({{"range", Texts{"far", "near"}},
                                           {"e", Numbers{9, 1}},
                                           {"n", Numbers{8, 2}},
                                           {"phase", Texts{"later", "Later"}}})}},
          .range_table = "masts",
          .site_xy = "e,n"};
}

Numbers eastings_of(const Sites& sites) {
  Numbers eastings;
  for (const Point place : sites.places) eastings.push_back(place.x);
  return eastings;
}

TEST(Load, ATravelTableCoversUpToItsLimit) {
  const Dataset dataset = load(trips());
  EXPECT_THAT(dataset.range_ids, ElementsAre("near", "far"));
  EXPECT_EQ(evaluate(dataset.coverage, std::vector<Index>{0}).newly_exposed_weight, 2);
  EXPECT_EQ(dataset.coverage.total_weight(), 3);
}

TEST(Load, PlacesBelongToTheDatasetAndAreStored) {
  const Dataset loaded = load(trips());
  for (const Dataset& dataset : {loaded, from_bytes(to_bytes(loaded))}) {
    EXPECT_THAT(eastings_of(sites_of(dataset)), ElementsAre(1, 9));
    EXPECT_EQ(outlines(dataset).at(1).site.y, 8);
  }
  EXPECT_THAT(eastings_of(sites_of(loaded, {.xy = "n,e"})), ElementsAre(2, 8));
}

TEST(Load, TheDatasetsCommonOptionsReachItsAreas) {
  const AreaOptions areas{.path = "areas",
                          .frame = frame_with({{"name", Texts{"bad", "good"}},
                                               {"wkt", Texts{"POLYGON((", "POLYGON((0 0,4 0,0 4,0 0))"}}})};
  InputOptions options = trips();
  const Dataset strict = load(options);
  EXPECT_THROW(load_areas(strict, sites_of(strict), areas), InputError);

  options.skip_invalid = true;
  const Dataset lenient = from_bytes(to_bytes(load(options)));
  const Areas read = load_areas(lenient, sites_of(lenient), areas);
  EXPECT_THAT(read.ids, ElementsAre("good"));
  EXPECT_THAT(read.ranges, ElementsAre(ElementsAre(0)));
  EXPECT_EQ(hazard_areas(lenient.coverage, read).skipped_rows, 1U);
}

TEST(Load, ADoubtIsANoteForACallerThatTakesNotesAndElseAnError) {
  const Dataset dataset = load(trips());
  const Texts tests = {"phase=later"};
  Texts notes;
  EXPECT_THAT(ranges_where(dataset, tests, notes), ElementsAre(1));
  EXPECT_THAT(notes, ElementsAre(HasSubstr("\"Later\"")));
  EXPECT_THROW(ranges_where(dataset, tests), InputError);
}

}  // namespace
}  // namespace maxexposure::test

// A source is read alike in any role, and its messages name that role's options.
#include <array>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "load/frames.hpp"
#include "load/layer/layer.hpp"
#include "load/source/left_out.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr Role kWells{.one = "well", .many = "wells"};

Frames three_disks(double second_radius = 2) {
  return {{"file", frame_with({{"name", Texts{"a", "b", "c"}},
                               {"owner", Texts{"north", "south", "north"}},
                               {"x", Numbers{0, 10, 20}},
                               {"y", Numbers{5, 5, 5}},
                               {"radius", Numbers{1, second_radius, 3}}})},
          {"second", frame_with({{"code", Texts{"c", "b", "a"}}, {"depth", Numbers{30, 20, 10}}})}};
}

Layer layer_of(Opened& file) {
  const ShapeColumns columns(file.table, file.source, file.reader);
  return read_layer(columns, columns.claim(), file.reader);
}

Numbers radii_of(const Layer& layer) {
  Numbers radii;
  for (const Disk& disk : std::get<std::vector<Disk>>(layer.shapes.ranges)) radii.push_back(disk.radius);
  return radii;
}

TEST(Source, ANewRoleIsChosenAndJoined) {
  Opened file(
      {.role = kWells, .path = "file", .where = {"depth>=20"}, .table = "second", .join = "name=code"},
      three_disks());
  const Layer layer = layer_of(file);
  EXPECT_THAT(layer.rows.ids, ElementsAre("b", "c"));
  EXPECT_THAT(radii_of(layer), ElementsAre(2, 3));
  EXPECT_EQ(file.table.fields.at(file.joined.back()).name, "depth");
  EXPECT_TRUE(file.account.notes.empty());
}

TEST(Source, GroupedRowsAreOneThing) {
  Opened file({.role = kWells, .path = "file", .group_by = "owner"}, three_disks());
  const Layer layer = layer_of(file);
  EXPECT_THAT(layer.rows.ids, ElementsAre("north", "south"));
  EXPECT_THAT(layer.rows.of_row, ElementsAre(0, 1, 0));
}

TEST(Source, AnOptionWinsOverAColumn) {
  Opened file({.role = kWells, .path = "file", .radius = "7"}, three_disks());
  EXPECT_THAT(radii_of(layer_of(file)), ElementsAre(7, 7, 7));
}

TEST(Source, ABadRowStopsItOrIsAccountedFor) {
  Opened strict({.role = kWells, .path = "file"}, three_disks(-2));
  EXPECT_THROW(layer_of(strict), BadRow);

  Opened lenient({.role = kWells, .path = "file"}, three_disks(-2), {.skip_invalid = true});
  const Layer layer = layer_of(lenient);
  report_left_out(lenient.table, std::nullopt, lenient.reader);
  EXPECT_THAT(layer.rows.ids, ElementsAre("a", "c"));
  EXPECT_THAT(radii_of(layer), ElementsAre(1, 3));
  EXPECT_EQ(lenient.account.skipped_rows, 1U);
  EXPECT_THAT(lenient.account.notes, ElementsAre(HasSubstr("negative radius")));
}

TEST(Source, MessagesNameTheOptionsOfItsRole) {
  const auto reading = [](const Source& source) {
    return [source] {
      Opened file(source, three_disks());
      layer_of(file);
    };
  };
  EXPECT_THAT(reading({.role = kWells, .path = "file", .id = "no"}),
              ThrowsMessage<InputError>(HasSubstr("--well-id")));
  EXPECT_THAT(reading({.role = kWells, .path = "file", .group_by = "no"}),
              ThrowsMessage<InputError>(HasSubstr("--well-group-by")));
  EXPECT_THAT(reading({.role = kRanges, .path = "file", .group_by = "no"}),
              ThrowsMessage<InputError>(HasSubstr("--group-by")));
  EXPECT_THAT(reading({.role = kAreas, .path = "file", .radius = "2km"}),
              ThrowsMessage<UsageError>(HasSubstr("--area-radius has a unit")));
}

TEST(Systems, ASilentFileGoesWithDegreesAndAPlanarOneDoesNot) {
  const Source points{.role = kPoints};
  const Source ranges{.role = kRanges};
  const auto settled = [&](Claim::Basis basis, const std::string& crs) {
    Account account;
    std::array claims = {
        Claim{.source = &points,
              .file = "p",
              .places = "lon, lat",
              .basis = Claim::Basis::names,
              .crs = wgs84()},
        Claim{.source = &ranges, .file = "r", .places = "wkt", .basis = basis, .crs = std::nullopt}};
    settle_systems(claims, Reader({.common = {.crs = crs}}, account));
    return std::pair(claims[0].crs.has_value(), claims[1].crs.has_value());
  };
  EXPECT_EQ(settled(Claim::Basis::silent, ""), std::pair(true, true));
  EXPECT_EQ(settled(Claim::Basis::planar, "EPSG:4326"), std::pair(true, true));
  EXPECT_EQ(settled(Claim::Basis::planar, "planar"), std::pair(false, false));
  EXPECT_THAT([&] { settled(Claim::Basis::planar, ""); },
              ThrowsMessage<InputError>(HasSubstr("r: its places (wkt)")));
}

}  // namespace
}  // namespace maxexposure::test

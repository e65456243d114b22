// An extract of many blocks is read, and its roads are searched, on real threads. These tests also run under
// ThreadSanitizer.
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <set>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <protozero/pbf_writer.hpp>

#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/travel.hpp"

namespace maxexposure::test {
namespace {

constexpr std::int64_t kStreets = 40;  // The junctions along each street, 0.001 degrees apart.

template <class Fill>
std::string pbf_message(const Fill& fill) {
  std::string bytes;
  protozero::pbf_writer writer(bytes);
  fill(writer);
  return bytes;
}

std::string pbf_block(const std::string& type, const std::string& content) {
  const std::string blob = pbf_message([&](auto& fields) { fields.add_bytes(1, content); });
  const std::string head = pbf_message([&](auto& fields) {
    fields.add_string(1, type);
    fields.add_uint64(3, blob.size());
  });
  return std::string(3, '\0') + static_cast<char>(head.size()) + head + blob;
}

std::string data_block(const std::string& group) {
  const std::string texts = pbf_message([](auto& fields) {
    for (const char* text : {"", "highway", "residential"}) fields.add_string(1, text);
  });
  return pbf_block("OSMData", pbf_message([&](auto& fields) {
                     fields.add_message(1, texts);
                     fields.add_message(2, group);
                   }));
}

std::string row_of_nodes(std::int64_t row) {
  return pbf_message([&](auto& group) {
    for (std::int64_t column = 0; column < kStreets; ++column) {
      group.add_message(1, pbf_message([&](auto& node) {
                          node.add_sint64(1, 1 + row * kStreets + column);
                          node.add_sint64(8, row * 10'000);
                          node.add_sint64(9, column * 10'000);
                        }));
    }
  });
}

std::string street_of(std::int64_t id, std::int64_t first_node, std::int64_t step) {
  std::vector<std::int64_t> steps(kStreets, step);
  steps[0] = first_node;
  const std::string way = pbf_message([&](auto& fields) {
    fields.add_int64(1, id);
    fields.add_string(2, "\1");  // The key and the value, by their places among the texts.
    fields.add_string(3, "\2");
    fields.add_packed_sint64(8, steps.begin(), steps.end());
  });
  return pbf_message([&](auto& group) { group.add_message(3, way); });
}

std::vector<std::string> blocks_of_grid() {
  std::vector<std::string> blocks = {
      pbf_block("OSMHeader", pbf_message([](auto& fields) { fields.add_string(4, "OsmSchema-V0.6"); }))};
  for (std::int64_t i = 0; i < kStreets; ++i) blocks.push_back(data_block(row_of_nodes(i)));
  for (std::int64_t i = 0; i < kStreets; ++i) {
    blocks.push_back(data_block(street_of(2 * i + 1, 1 + i * kStreets, 1)));
    blocks.push_back(data_block(street_of(2 * i + 2, 1 + i, kStreets)));
  }
  return blocks;
}

class RoadThreads : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder_); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  /// A home at each junction, and a station at each of the diagonal.
  [[nodiscard]] InputOptions grid(unsigned threads,
                                  const std::vector<std::string>& blocks = blocks_of_grid()) const {
    std::vector<std::string> homes = {"lon,lat\n"};
    std::vector<std::string> stations = homes;
    for (std::int64_t i = 0; i < kStreets * kStreets; ++i) {
      homes.push_back(fmt::format("0.{:03},0.{:03}\n", i % kStreets, i / kStreets));
      if (i % kStreets == i / kStreets) stations.push_back(homes.back());
    }
    InputOptions options{
        .points = written("p.csv", homes), .ranges = written("s.csv", stations), .within = "500m"};
    options.roads = written("map.osm.pbf", blocks);
    options.threads = threads;
    options.keep_rows = true;
    return options;
  }

  [[nodiscard]] std::string written(std::string_view name, const std::vector<std::string>& parts) const {
    std::ofstream file(folder_ / name, std::ios::binary);
    for (const std::string& part : parts) file << part;
    return (folder_ / name).string();
  }

 private:
  std::filesystem::path folder_ = std::filesystem::path(testing::TempDir()) /
                                  testing::UnitTest::GetInstance()->current_test_info()->name();
};

TEST_F(RoadThreads, CoverTheHomesUpToFourBlocksFromTheDiagonal) {
  constexpr std::int64_t kFarOnOneSide = (kStreets - 5) * (kStreets - 4) / 2;
  const Overview first = overview(load(grid(1)), {.threads = 1});
  EXPECT_EQ(first.today.exposed_weight, 2 * kFarOnOneSide);
  for (const unsigned threads : {2U, 5U}) {
    const Overview found = overview(load(grid(threads)), {.threads = threads});
    EXPECT_EQ(found.limits.at(0).two, first.limits.at(0).two);
    EXPECT_EQ(found.sole_weights, first.sole_weights);
    EXPECT_EQ(found.mean_travel, first.mean_travel);
  }
}

TEST_F(RoadThreads, CloseTheRoadsOfManyAreas) {
  std::vector<std::string> rows = {"lon,lat,radius_m\n"};
  for (std::int64_t i = 0; i < kStreets * kStreets; i += 7)
    rows.push_back(fmt::format("0.{:03},0.{:03},150\n", i % kStreets, i / kStreets));
  const Dataset dataset = load(grid(1));
  const Areas areas = load_areas(dataset, sites_of(dataset), {.path = written("a.csv", rows)});
  const auto weights = [&](unsigned threads) {
    std::vector<double> found;
    const Cases all = hazard_on_roads(dataset, areas, {}, SIZE_MAX, {.threads = threads});
    found.reserve(all.cases.size());
    for (const Result& each : all.cases) found.push_back(each.exposed_weight);
    return found;
  };
  EXPECT_GT(weights(1).front(), weights(1).back());
  EXPECT_EQ(weights(5), weights(1));
}

TEST_F(RoadThreads, AllEndAtADamagedBlock) {
  std::vector<std::string> blocks = blocks_of_grid();
  blocks.at(50) = pbf_block("OSMData", "\x12\x7F");
  EXPECT_THROW(load(grid(5, blocks)), InputError);
}

TEST_F(RoadThreads, TellTheCallerOfEachStepWhichMayEndThem) {
  InputOptions options = grid(1);
  std::set<std::string> steps;
  options.on_step = [&](std::string_view step, double /*share*/) { steps.emplace(step); };
  load(options);
  ASSERT_TRUE(steps.contains("reading the roads") && steps.contains("searching the roads"));

  const auto caller = std::this_thread::get_id();
  for (const std::string& last : steps) {
    options.on_step = [&](std::string_view step, double /*share*/) {
      if (step == last) throw LimitError("enough");
    };
    EXPECT_THROW(load(options), LimitError) << last;
  }
  options.threads = 5;
  options.on_step = [&](std::string_view /*step*/, double share) {
    EXPECT_TRUE(std::this_thread::get_id() == caller && share >= 0 && share <= 1);
    throw LimitError("enough");
  };
  EXPECT_THROW(load(options), LimitError);
}

}  // namespace
}  // namespace maxexposure::test

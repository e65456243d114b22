// What is written is read back as it was.
#include <filesystem>
#include <iterator>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <unistd.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "maxexposure/input.hpp"
#include "support/all_pairs.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

using testing::HasSubstr;

class WriteInstance : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  [[nodiscard]] Dataset read() const {
    return load({.points = folder + "/points.csv", .ranges = folder + "/ranges.csv"});
  }

  std::string folder = testing::TempDir() + "maxexposure-instance-" + std::to_string(getpid());
};

GeneratedInstance instance_of(const Ranges& ranges) {
  return {.layout = {.points = {{0.1 + 0.2, 0}, {1.234, 0}, {-1e-7, 0}, {11, 0}}, .ranges = ranges},
          .weights = {1.234, 0, 1e20, 5},
          .range_ids = {"007", "a \"b\",\nc"}};
}

TEST_F(WriteInstance, IsReadBackWithEveryKindOfRange) {
  const std::vector<Point> triangle = {{0.3, -1}, {0.3, 1}, {-1, 0}, {0.3, -1}};
  const std::vector<PolygonPart> parts = {
      {.shell = {{-2, -9}, {5, 0}, {-2, 9}, {-2, -9}}, .holes = {triangle}},
      {.shell = {{10, 0}, {12, 0}, {12, 1}, {10, 0}}}};
  const std::vector<Ranges> kinds = {std::vector<Disk>{{{0, 0}, 0.3}, {{10, 1}, 9.5}},
                                     std::vector<GeodesicDisk>{{{0, 0}, 40'000}, {{10, 1}, 1e6}},
                                     std::vector<Rectangle>{{-1, -2, 0.3, 4}, {1, 0, 11, 0.5}},
                                     std::vector<Interval>{{-1, 0.3}, {1, 11}},
                                     std::vector<Polygon>{{parts}, {{{triangle}}}},
                                     std::vector<LonLatPolygon>{{parts}, {{{triangle}}}}};
  for (const Ranges& ranges : kinds) {
    SCOPED_TRACE(ranges.index());
    const GeneratedInstance instance = instance_of(ranges);
    write_instance(instance, folder);
    const Dataset dataset = read();
    const Coverage expected = cover(instance.layout, instance.weights);
    EXPECT_EQ(dataset.layout.value_or(Layout{}).ranges.index(), ranges.index());
    EXPECT_EQ(dataset.range_ids, instance.range_ids);
    for (Index point = 0; point < instance.weights.size(); ++point) {
      EXPECT_EQ(ranges_holding(dataset.coverage, point), ranges_holding(expected, point));
      EXPECT_EQ(dataset.coverage.weight_of(dataset.coverage.group_of(point)),
                expected.weight_of(expected.group_of(point)));
    }
  }
}

TEST_F(WriteInstance, LeavesTheEarlierFilesWhenItRefuses) {
  const GeneratedInstance good = instance_of(std::vector<Interval>{{0, 1}, {2, 3}});
  write_instance(good, folder);
  GeneratedInstance bad = good;
  bad.range_ids[1] = "=1+1";
  EXPECT_THAT(message_of<InputError>([&] { write_instance(bad, folder); }), HasSubstr("formula"));
  bad.weights.pop_back();
  EXPECT_THAT(message_of<InputError>([&] { write_instance(bad, folder); }),
              HasSubstr("a weight for each point"));
  EXPECT_EQ(read().range_ids, good.range_ids);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 2);
}

}  // namespace
}  // namespace maxexposure::test

// Datasets from tables in memory: merged, marked and stored.
#include "maxexposure/dataset.hpp"

#include <array>
#include <memory>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/output.hpp"
#include "support/dice.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct Places {
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<double> weights;

  void add(Point place, double weight) {
    xs.push_back(place.x);
    ys.push_back(place.y);
    weights.push_back(weight);
  }
  [[nodiscard]] std::shared_ptr<const DataFrame> frame() const {
    return std::make_shared<const DataFrame>(
        DataFrame{.columns = {{"x", xs}, {"y", ys}, {"weight", weights}}});
  }
};

Dataset loaded(const Places& points, const Places& sites) {
  return load({.points = "p",
               .ranges = "r",
               .radius = "5",
               .skip_invalid = true,
               .keep_rows = true,
               .frames = {{"p", points.frame()}, {"r", sites.frame()}}});
}

/// What the ranges of this mask expose, straight from the places.
double exposed_by(unsigned mask, const Places& points, const Places& sites) {
  double weight = 0;
  for (std::size_t point = 0; point < points.xs.size(); ++point) {
    bool is_held = false;
    for (std::size_t site = 0; site < sites.xs.size(); ++site) {
      const double dx = points.xs[point] - sites.xs[site];
      const double dy = points.ys[point] - sites.ys[site];
      is_held = is_held || ((mask >> site & 1U) == 0 && dx * dx + dy * dy <= 25);
    }
    if (!is_held && points.weights[point] > 0) weight += points.weights[point];
  }
  return weight;
}

std::vector<Index> ranges_in(unsigned mask) {
  std::vector<Index> ranges;
  for (Index range = 0; mask >> range != 0; ++range) {
    if ((mask >> range & 1U) != 0) ranges.push_back(range);
  }
  return ranges;
}

TEST(Dataset, PartsThatAreStoredAndMergedExposeWhatTheWholeDoes) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const auto place = [&] { return Point{.x = dice.whole(0, 12), .y = dice.whole(0, 12)}; };
    Places sites;
    for (std::size_t left = 1 + dice.below(5); left > 0; --left) sites.add(place(), 1);
    Places all;
    std::array<Dataset, 3> parts;
    for (Dataset& part : parts) {
      Places some;
      for (std::size_t left = 1 + dice.below(6); left > 0; --left) {
        const Point where = place();
        const double weight = dice.whole(-4, 9);  // Some parts have only bad rows.
        some.add(where, weight);
        all.add(where, weight);
      }
      part = from_bytes(to_bytes(loaded(some, sites)));
    }
    const Dataset whole =
        from_bytes(to_bytes(merge(std::array<const Dataset*, 3>{parts.data(), &parts[1], &parts[2]})));
    const auto bad_count =
        static_cast<std::size_t>(std::ranges::count_if(all.weights, [](double w) { return w < 0; }));
    ASSERT_EQ(whole.skipped_rows, bad_count) << seed;
    ASSERT_EQ(whole.coverage.point_count(), all.xs.size() - bad_count) << seed;
    for (unsigned mask = 0; mask < 1U << sites.xs.size(); ++mask)
      ASSERT_EQ(evaluate(whole.coverage, ranges_in(mask)).exposed_weight, exposed_by(mask, all, sites))
          << seed;
  }
}

Dataset small() {
  const Places both{.xs = {0, 20, 40}, .ys = {0, 0, 0}, .weights = {1, 2, 4}};
  return loaded(both, both);
}

TEST(Dataset, MarksAddUp) {
  Dataset dataset = small();
  mark_ranges(dataset, std::vector<Index>{0}, find_ranges(dataset, std::vector<std::string>{"3"}));
  mark_ranges(dataset, {}, std::vector<Index>{1, 2});
  const Dataset restored = from_bytes(to_bytes(dataset));
  EXPECT_THAT(restored.protected_ranges, ElementsAre(0));
  EXPECT_THAT(restored.failed_ranges, ElementsAre(1, 2));
  EXPECT_EQ(restored.failed_weight, 6);
  EXPECT_THAT(message_of<UsageError>([&] { mark_ranges(dataset, {}, std::vector<Index>{0}); }),
              HasSubstr("both"));
  const Dataset plain = small();
  EXPECT_THAT(message_of<InputError>([&] { merge(std::array{&restored, &plain}); }), HasSubstr("protected"));
}

TEST(Dataset, NoChangedOrShortenedBytesAreRead) {
  const std::string bytes = to_bytes(small());
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string changed = bytes;
    changed[at] ^= 2;
    EXPECT_THROW(from_bytes(changed), InputError) << at;
    EXPECT_THROW(from_bytes(bytes.substr(0, at)), InputError) << at;
  }
}

TEST(Dataset, WholeWeightsThatAMergeWouldRoundAreRefused) {
  const Coverage half = Coverage::from_pairs(1, 1, {}, std::vector{0x1p52});
  EXPECT_THROW(Coverage::merge(half, half), LimitError);
}

}  // namespace
}  // namespace maxexposure::test

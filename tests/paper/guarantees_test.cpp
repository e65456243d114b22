// Each approximation against brute force, with the guarantee that the paper gives it.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/paper.hpp"
#include "paper/scenes.hpp"

namespace maxexposure::test {
namespace {

constexpr std::uint64_t kGuaranteeSeeds = 3000;

double share(std::size_t part, std::size_t whole) {
  return part >= whole ? 1 : static_cast<double>(part) / static_cast<double>(whole);
}

std::int64_t ceiling(std::int64_t a, std::int64_t b) { return (a + b - 1) / b; }

Layout disks_on_lattice(std::size_t points, std::size_t ranges, Dice& dice) {
  const auto place = [&] { return Point{.x = dice.whole(-4, 4), .y = dice.whole(-4, 4)}; };
  std::vector<Disk> disks(ranges);
  for (Disk& disk : disks) disk = {.centre = place(), .radius = dice.whole(0, 5)};
  Layout layout{.points = std::vector<Point>(points), .ranges = disks};
  std::ranges::generate(layout.points, place);
  return layout;
}

/// Step 3 of Algorithm 1, and the most ranges over a point that it could take.
std::pair<Weight, std::size_t> heaviest_groups(const Instance& instance, std::size_t k, std::size_t alpha) {
  std::map<RangeSet, Weight> groups;
  std::size_t ply = 0;
  for (const auto& [ranges, weight] : instance.points) {
    const auto depth = static_cast<std::size_t>(std::popcount(ranges));
    if (depth == 0 || depth > k) continue;
    groups[ranges] += weight;
    ply = std::max(ply, depth);
  }
  std::vector<Weight> weights(std::max(alpha, groups.size()));
  std::ranges::transform(groups, weights.begin(), [](const auto& group) { return group.second; });
  std::ranges::sort(weights, std::greater());
  weights.resize(alpha);
  return {std::accumulate(weights.begin(), weights.end(), Weight{0}), ply};
}

TEST(GreedyBicriteria, KeepsLemmas4And5) {
  for (std::uint64_t seed = 0; seed < kGuaranteeSeeds; ++seed) {
    Dice dice(seed);
    const std::size_t k = 1 + dice.below(7);
    const std::size_t ranges = dice.below(13);
    const auto any_size = [&] { return Size{.width = dice.between(0, 9), .height = dice.between(0, 9)}; };
    const auto layout = [&] {
      if (seed % 3 == 0) return intervals_on(20, 8, 40, ranges, dice);
      return seed % 3 == 1 ? disks_on_lattice(60, ranges, dice)
                           : rectangles_on({8, 8}, 60, ranges, any_size, dice);
    };
    const std::array most_groups = {2 * k - 1, k * k - k + 1, (2 * k - 1) * (2 * k - 1)};
    const Scene scene(layout(), seed, dice);
    paper::Options options{.k = k};
    if (dice.one_in(2)) options.alpha = 1 + dice.below(k + 2);
    const std::size_t alpha = options.alpha.value_or(k);
    const auto [weight, ply] = heaviest_groups(scene.instance, k, alpha);

    const Result result = paper::greedy_bicriteria(scene.coverage, scene.layout, options);
    ASSERT_TRUE(scene.keeps(result, k, {alpha * ply, share(alpha, most_groups.at(seed % 3))}));
    ASSERT_TRUE(scene.at_most(weight, result.newly_exposed_weight)) << seed;

    const Result shapeless = paper::greedy_bicriteria(scene.coverage, options);
    ASSERT_TRUE(scene.keeps(shapeless, k, {alpha * ply, share(alpha, only(k) - 1)}));
    ASSERT_EQ(shapeless.removed, result.removed) << seed;
  }
}

TEST(GreedyBicriteria, TheShareOfIntervalsIsTight) {
  // Four staggered intervals part seven points. Apart from them, a pair of intervals over a heavier point.
  const Layout layout{.points = {{1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {6, 0}, {7, 0}, {20, 0}},
                      .ranges = std::vector<Interval>{{1, 4}, {2, 5}, {3, 6}, {4, 7}, {20, 20}, {20, 20}}};
  const std::vector<double> weights = {1000, 1000, 1000, 1000, 1000, 1000, 1000, 1001};
  const Result result = paper::greedy_bicriteria(cover(layout, weights), layout, {.k = 4, .alpha = 1});
  EXPECT_EQ(result.exposed_weight, 1001);
  EXPECT_EQ(result.guarantee->min_fraction, 1.0 / 7);
}

TEST(GreedyBicriteria, DisksOfLowPlyGetAShareThatDoesNotFallWithK) {
  // A chain of disks, with a point where each meets the next.
  constexpr std::size_t kCount = 1000;
  std::vector<Disk> disks;
  Layout layout;
  for (std::size_t i = 0; i < kCount; ++i) {
    const double x = static_cast<double>(i) / 8;
    disks.push_back({.centre = {x, 0}, .radius = 1.0 / 16});
    layout.points.push_back({x + 1.0 / 16, 0});
  }
  layout.ranges = disks;
  for (const std::size_t k : {200U, 800U}) {
    const Result result = paper::greedy_bicriteria(cover(layout), layout, {.k = k});
    EXPECT_EQ(result.guarantee->max_removed, 2 * k);
    EXPECT_DOUBLE_EQ(result.guarantee->min_fraction, 1 / (18 * std::numbers::e + 1));
  }
}

TEST(GreedyBicriteria, OnEarthOnlyDisksOfModestSizeCountAsPseudodisks) {
  for (const auto& [metres, groups] : {std::pair{5e6, 5 * 5 - 5 + 2}, {6e6, 31}}) {
    const Layout layout{.points = {{0, 0}}, .ranges = std::vector<GeodesicDisk>(5, {{0, 0}, metres})};
    EXPECT_EQ(paper::greedy_bicriteria(cover(layout), layout, {.k = 5}).guarantee->min_fraction,
              5.0 / groups);
  }
}

TEST(Grid, KeepsLemma9) {
  for (std::uint64_t seed = 0; seed < kGuaranteeSeeds; ++seed) {
    Dice dice(seed);
    const Scene scene = small_translates(4, seed, dice);
    const std::size_t k = dice.below(6);
    ASSERT_TRUE(
        scene.keeps(paper::grid(scene.coverage, scene.layout, {.k = k, .threads = 1}), k, {4 * k, 1}));
  }
}

paper::Options scheme_options(Dice& dice) {
  return {.k = dice.below(8),
          .epsilon = dice.pick(std::array{1.0, 0.75, 0.6, 0.5, 0.25, 1e-30}),
          .blocks = dice.one_in(2) ? paper::Blocks::dp : paper::Blocks::exact,
          .threads = 1};
}

TEST(PtasBudget, KeepsTheorem3) {
  for (std::uint64_t seed = 0; seed < kGuaranteeSeeds; ++seed) {
    Dice dice(seed);
    const Scene scene = small_translates(6, seed, dice);
    paper::Options options = scheme_options(dice);
    if (dice.one_in(3)) options.epsilon = dice.pick(std::array{1.25, 3.0});  // Blocks of 2 and of 1.
    const auto most = static_cast<std::size_t>((1 + options.epsilon) * static_cast<double>(options.k));
    ASSERT_TRUE(scene.keeps(paper::ptas_budget(scene.coverage, scene.layout, options), options.k, {most, 1}));
  }
}

TEST(PtasPoints, KeepsTheorem4) {
  for (std::uint64_t seed = 0; seed < kGuaranteeSeeds; ++seed) {
    Dice dice(seed);
    const Scene scene = small_translates(6, seed, dice);
    const paper::Options options = scheme_options(dice);
    ASSERT_TRUE(scene.keeps(paper::ptas_points(scene.coverage, scene.layout, options), options.k,
                            {options.k, 1 - options.epsilon}));
  }
}

TEST(SimilarFat, KeepsTheorem5) {
  for (std::uint64_t seed = 0; seed < kGuaranteeSeeds; ++seed) {
    Dice dice(seed);
    const std::int64_t shortest = dice.between(1, 4);
    const std::int64_t longest = dice.between(shortest, 3 * shortest);
    const auto size = [&] {
      return Size{.width = dice.between(shortest, longest), .height = dice.between(shortest, longest)};
    };
    const Scene scene(rectangles_on({2 * longest, 2 * longest}, 60, dice.below(13), size, dice), seed, dice);
    const std::size_t k = dice.below(5);
    const auto across = static_cast<std::size_t>(ceiling(longest, shortest) + 1);
    ASSERT_TRUE(scene.keeps(paper::similar_fat(scene.coverage, scene.layout, {.k = k, .threads = 1}), k,
                            {across * across * k, 1}));
  }
}

TEST(GreedySquares, KeepsLemma13AndTheorem6) {
  for (std::uint64_t seed = 0; seed < kGuaranteeSeeds; ++seed) {
    Dice dice(seed);
    const std::int64_t aspect = dice.one_in(2) ? 1 : dice.between(2, 3);
    const auto size = [&] {
      const std::int64_t side = dice.between(0, 6);
      const std::int64_t other = dice.between(side, aspect * side);
      return dice.one_in(2) ? Size{side, other} : Size{other, side};
    };
    const Scene scene(rectangles_on({9, 9}, 60, dice.below(13), size, dice), seed, dice);
    const std::size_t k = dice.below(7);
    paper::Options options{.k = k, .threads = 1};
    if (dice.one_in(2)) options.alpha = 1 + dice.below(k + 1);
    const std::size_t alpha = options.alpha.value_or(std::array{0U, 1U, 2U, 2U, 2U, 3U, 3U}.at(k));
    ASSERT_TRUE(scene.keeps(paper::greedy_squares(scene.coverage, scene.layout, options), k,
                            {alpha * static_cast<std::size_t>(aspect) * k, share(alpha, k)}));
  }
}

}  // namespace
}  // namespace maxexposure::test

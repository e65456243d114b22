// The dynamic programs that find the optimum, and the lemmas that bound their states.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/paper.hpp"
#include "maxexposure/solve.hpp"
#include "paper/algorithms.hpp"
#include "paper/scenes.hpp"

namespace maxexposure::test {
namespace {

constexpr std::uint64_t kSeeds = 3000;

TEST(Intervals, MatchBruteForce) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    Dice dice(seed);
    const std::size_t points = dice.below(30);
    const Scene scene(intervals_on(20, 8, points, dice.below(13), dice), seed, dice);
    const std::size_t k = dice.below(9);
    ASSERT_TRUE(scene.is_proved(paper::intervals(scene.coverage, scene.layout, {.k = k}), k));
  }
}

TEST(UnitCell, MatchesBruteForce) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    Dice dice(seed);
    const Scene scene = small_translates(1, seed, dice);
    const std::size_t k = dice.below(9);
    ASSERT_TRUE(scene.is_proved(paper::unit_cell(scene.coverage, scene.layout, {.k = k}), k));
  }
}

TEST(Flattened, MatchesBruteForce) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    Dice dice(seed);
    const Scene scene = small_translates(3, seed, dice);
    const std::size_t k = dice.below(9);
    ASSERT_TRUE(scene.is_proved(paper::flattened(scene.coverage, scene.layout, {.k = k}), k));
  }
}

TEST(ExactPrograms, AgreeWithTheExactSolverOnLargerInstances) {
  const auto agrees = [](const auto& algorithm, const Layout& layout, std::size_t k, Dice& dice) {
    const Coverage coverage = weighted_cover(layout, dice);
    const Result ours = algorithm(coverage, layout, {.k = k});
    const Result exact = solve(coverage, {.k = k, .threads = 1});
    EXPECT_EQ(exact.status, Status::optimal);
    EXPECT_EQ(ours.status, Status::optimal) << ours.algorithm;
    EXPECT_EQ(ours.exposed_weight, exact.exposed_weight) << ours.algorithm;
    EXPECT_GT(ours.newly_exposed_weight, 0) << ours.algorithm;
  };
  const auto square = [] { return Size{.width = 50, .height = 50}; };
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    agrees(paper::intervals, intervals_on(3000, 60, 2000, 400, dice), 25, dice);
    agrees(paper::unit_cell, rectangles_on({50, 50}, 300, 50, square, dice), 18, dice);
    agrees(paper::flattened, rectangles_on({100, 100}, 120, 36, square, dice), 8, dice);
  }
}

enum class Type : std::uint8_t { zero, one };

/// Points in one cell, whose left side is among them, and squares that are all of one type.
Layout cell_of(Type type, std::int64_t side, std::size_t points, std::size_t ranges, Dice& dice) {
  const Ruler at(dice);
  std::vector<Rectangle> squares(ranges);
  for (Rectangle& square : squares) {
    const std::int64_t x = type == Type::zero ? dice.between(-side, 0) : dice.between(1, side);
    const std::int64_t y = dice.between(-side, side);
    square = {.xmin = at(x), .ymin = at(y), .xmax = at(x + side), .ymax = at(y + side)};
  }
  Layout layout{.points = std::vector<Point>(points), .ranges = squares};
  for (Point& point : layout.points) point = {.x = at(dice.between(0, side)), .y = at(dice.between(0, side))};
  return layout;
}

/// DP-template-0 or DP-template-1 alone: every range is treated as of that type.
paper::Swept sweep_as(Type type, const Coverage& coverage, const Layout& layout, std::size_t k) {
  const paper::Options options{.k = k};
  paper::Run run(PlainNetwork(coverage), &layout, options);
  std::vector<paper::Site> sites = paper::sites_of(run);
  std::ranges::sort(sites, paper::is_left_of);
  return paper::sweep(run, sites, [&](const paper::Reach& reach) {
    return type == Type::zero ? reach.last + 1 : reach.first;
  });
}

/// A state is fixed by how many ranges are deleted at the bottom and how many at the top, k at most in all.
std::size_t most_states(std::size_t k) { return (k + 1) * (k + 2) / 2; }

void check_alone(Type type) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    Dice dice(seed);
    const std::int64_t side = dice.one_in(3) ? 100 : 5;
    const Scene scene(cell_of(type, side, 30, dice.below(13), dice), seed, dice);
    const std::size_t k = dice.below(8);
    const paper::Swept swept = sweep_as(type, scene.coverage, scene.layout, k);
    ASSERT_LE(swept.most_states, most_states(k)) << seed;
    for (std::size_t budget = 0; budget <= k; ++budget) {
      const auto step = std::ranges::upper_bound(swept.curve, budget, {}, &paper::Step::budget) - 1;
      ASSERT_LE(step->removed.size(), budget) << seed;
      ASSERT_TRUE(
          scene.at_most(scene.optimum(budget), exposure(scene.instance, set_of(step->removed)).weight))
          << seed;
    }
  }
}

TEST(Lemma6, TheType0ProgramAloneIsOptimalWithFewStates) { check_alone(Type::zero); }

TEST(Lemma7, TheType1ProgramAloneIsOptimalWithFewStates) { check_alone(Type::one); }

TEST(Remark1, EachProgramNeedsMoreStatesOnTheOtherType) {
  constexpr std::size_t kBudget = 14;
  for (const auto& [ranges, program] : {std::pair{Type::zero, Type::one}, {Type::one, Type::zero}}) {
    Dice dice(1);
    const Layout layout = cell_of(ranges, 1000, 600, 30, dice);
    const Coverage coverage = weighted_cover(layout, dice);
    const paper::Swept right = sweep_as(ranges, coverage, layout, kBudget);
    const paper::Swept wrong = sweep_as(program, coverage, layout, kBudget);
    EXPECT_LE(right.most_states, most_states(kBudget));
    EXPECT_GT(wrong.most_states, most_states(kBudget));
    EXPECT_EQ(wrong.curve.back().weight, right.curve.back().weight);
  }
}

TEST(Lemma8, BothTypesTogetherHaveFewStates) {
  constexpr std::size_t kBudget = 16;
  // Four counts of deleted ranges, for two types and two anchors, that add up to k at most.
  constexpr std::size_t kMostStates = (kBudget + 1) * (kBudget + 2) * (kBudget + 3) * (kBudget + 4) / 24;
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Dice dice(seed);
    const Layout layout = rectangles_on({1000, 1000}, 600, 44, [] { return Size{1000, 1000}; }, dice);
    const Coverage coverage = weighted_cover(layout, dice);
    const paper::Options options{.k = kBudget};
    paper::Run run(PlainNetwork(coverage), &layout, options);
    std::vector<paper::Site> sites = paper::sites_of(run);
    EXPECT_LE(paper::sweep_cell(run, sites).most_states, kMostStates) << seed;
  }
}

TEST(Lemma10, ARangeBeginsInItsLeftColumnWhereItEndsInItsRight) {
  std::size_t split_ranges = 0;
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    Dice dice(seed);
    const Layout layout = translates_on({.width = 4, .height = 2}, 40, 12, dice);
    const Coverage coverage = cover(layout, {}, {.threads = 1});
    const paper::Options options{.k = 12};
    paper::Run run(PlainNetwork(coverage), &layout, options);
    paper::Grid grid = paper::grid_of(run);
    const paper::Beginning beginning = paper::flatten(run, grid, grid.sites);

    for (Index range = 0; range < coverage.range_count(); ++range) {
      std::vector<std::size_t> held;
      for (std::size_t i = 0; i < grid.sites.size(); ++i) {
        if (std::ranges::binary_search(coverage.ranges_of(grid.sites[i].group), range)) held.push_back(i);
      }
      if (held.empty()) continue;
      const auto column_of = [&](std::size_t i) { return grid.sites[i].column; };
      const auto [left, right] = std::ranges::minmax(held, {}, column_of);
      if (column_of(left) == column_of(right)) continue;
      ++split_ranges;
      const std::size_t begins = beginning({.range = range, .first = held.front(), .last = held.back()});
      for (const std::size_t i : held)
        ASSERT_EQ(column_of(i), column_of(left) + (i < begins ? 1 : 0)) << seed;
    }
  }
  EXPECT_GT(split_ranges, kSeeds);
}

}  // namespace
}  // namespace maxexposure::test

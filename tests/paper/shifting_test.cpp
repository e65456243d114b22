// The guarantees leave much room. These tests pin the grid, the split and the shifts to the paper's values.
#include "paper/shifting.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "paper/algorithms.hpp"
#include "paper/scenes.hpp"

namespace maxexposure::test {
namespace {

/// S_ab, with each block solved by brute force for every budget up to k.
Weight plain_shift(const Coverage& coverage, const paper::Grid& grid, const paper::Shifting& shifting,
                   std::size_t k, std::uint64_t a, std::uint64_t b) {
  const std::uint64_t h = shifting.period;
  std::map<std::pair<std::uint64_t, std::uint64_t>, Instance> blocks;
  for (const paper::Site& site : grid.sites) {
    const std::uint64_t x = site.column + a;
    const std::uint64_t y = site.row + b;
    if (shifting.drops_border && ((x + 1) % h == 0 || (y + 1) % h == 0)) continue;
    Instance& block = blocks[{x / h, y / h}];
    block.range_count = coverage.range_count();
    block.points.push_back({set_of(coverage.ranges_of(site.group)), coverage.weight_of(site.group)});
  }
  std::vector<Weight> global = {0};
  for (const auto& [place, block] : blocks) {
    std::vector<Weight> local = optima(block);
    local.resize(k + 1);
    global = combined_optima(global, local);
  }
  return global[std::min(shifting.budget, global.size() - 1)];
}

TEST(Shifting, FindsTheGreatestValueOfAllShifts) {
  constexpr std::size_t kRanges = 7;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    const Layout layout = translates_on({.width = 4, .height = 4}, 80, kRanges, dice);
    const Coverage coverage = weighted_cover(layout, dice);
    const std::size_t k = 1 + dice.below(5);
    const paper::Shifting shifting{
        .period = 1 + dice.below(3), .drops_border = dice.one_in(2), .budget = k + dice.below(4)};
    const paper::Options options{
        .k = k, .blocks = seed % 2 == 0 ? paper::Blocks::dp : paper::Blocks::exact, .threads = 1};
    paper::Run run(PlainNetwork(coverage), &layout, options);
    const paper::Grid grid = paper::grid_of(run);

    Weight best = 0;
    for (std::uint64_t a = 0; a < (shifting.spans(grid.columns) ? 1 : shifting.period); ++a) {
      for (std::uint64_t b = 0; b < (shifting.spans(grid.rows) ? 1 : shifting.period); ++b) {
        best = std::max(best, plain_shift(coverage, grid, shifting, k, a, b));
      }
    }
    const paper::Step found = paper::best_shift(run, grid, shifting);
    ASSERT_EQ(found.weight, best) << seed;
    ASSERT_LE(found.removed.size(), shifting.budget) << seed;
    ASSERT_GE(evaluate(coverage, found.removed).newly_exposed_weight, best) << seed;
    ASSERT_EQ(paper::run_grid(run).bound,
              plain_shift(coverage, grid, {.period = 1, .budget = 4 * k}, k, 0, 0))
        << seed;
  }
}

TEST(Cells, NoRangeHasSitesInMoreThanTwoColumns) {
  // Each range holds a point on either side, and many sums and quotients of these decimals round.
  for (const double divisor : {1.0, 3.0, 10.0, 1e7, 1e-290}) {
    for (const double origin : {0.0, -1000.0, 1e12}) {
      Layout layout{.points = {{-1e299, 0}}, .ranges = {}};
      std::vector<Rectangle> boxes;
      for (int mark = 0; mark < 2000; ++mark) {
        const auto at = [&](int more) { return (origin / (divisor < 1 ? 1e6 : 1) + mark + more) / divisor; };
        boxes.push_back({.xmin = at(0), .ymin = 0, .xmax = at(3), .ymax = 0});
        layout.points.push_back({at(0), 0});
      }
      layout.ranges = boxes;
      const Coverage coverage = cover(layout);
      const paper::Options options{.k = 4};
      paper::Run run(PlainNetwork(coverage), &layout, options);
      const paper::Grid grid = paper::grid_of(run);

      std::vector<std::set<std::uint64_t>> columns(boxes.size());
      for (const paper::Site& site : grid.sites) {
        for (const Index range : coverage.ranges_of(site.group)) columns[range].insert(site.column);
      }
      for (const auto& held : columns)
        ASSERT_LE(*held.rbegin() - *held.begin(), 1U) << divisor << ' ' << origin;
      EXPECT_EQ(grid.cells_per_range, 4U);
      EXPECT_EQ(grid.columns, 667U);
    }
  }
}

TEST(Cells, ARangeWhoseWidthRoundsDownStillHasSitesInOnlyTwoColumns) {
  // The second range measures 1 as a double, but reaches from under 1 to 2.
  constexpr double kUnderOne = 1 - 0x1p-53;
  const Layout layout{.points = {{0, 0}, {kUnderOne, 0}, {2, 0}},
                      .ranges = std::vector<Rectangle>{{-1, 0, 0, 1}, {kUnderOne, 0, 2, 1}, {2, 0, 3, 1}}};
  const Coverage coverage = cover(layout);
  const paper::Options options{.k = 2};
  paper::Run run(PlainNetwork(coverage), &layout, options);
  const paper::Grid grid = paper::grid_of(run);
  EXPECT_EQ(grid.sites.at(2).column, grid.sites.at(1).column + 1);
}

TEST(Schemes, KeepTheirGuaranteesOnLargerInstancesWithAnyNumberOfThreads) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Dice dice(seed);
    const Layout layout = translates_on({.width = 14, .height = 12}, 1500, 300, dice);
    // Equal weights make many shifts tie.
    const Coverage coverage = seed % 2 == 0 ? cover(layout) : weighted_cover(layout, dice);
    const Result exact = solve(coverage, {.k = 8, .threads = 1});
    for (const auto algorithm :
         {paper::grid, paper::ptas_budget, paper::ptas_points, paper::similar_fat, paper::greedy_squares}) {
      const Result result = algorithm(coverage, layout, {.k = 8, .threads = 1});
      SCOPED_TRACE(testing::Message() << result.algorithm << ", seed " << seed);
      EXPECT_LE(result.removed.size(), result.guarantee->max_removed);
      EXPECT_GE(result.newly_exposed_weight, result.guarantee->min_fraction * exact.newly_exposed_weight);
      EXPECT_GE(result.upper_bound, exact.exposed_weight);
      EXPECT_EQ(algorithm(coverage, layout, {.k = 8, .threads = 4}).removed, result.removed);
    }
  }
}

TEST(Schemes, TakeABlockOfOnlyHugeWeights) {
  const Layout layout{.points = {{0, 0}, {50, 0}, {60, 0}},
                      .ranges = std::vector<Rectangle>{{0, 0, 1, 1}, {50, 0, 51, 1}}};
  const std::vector<double> weights = {1e17, 3e17, 0.5};
  const Result result = paper::ptas_points(cover(layout, weights), layout, {.k = 1});
  EXPECT_EQ(result.removed, std::vector<Index>{1});
  EXPECT_EQ(result.status, Status::optimal);
}

}  // namespace
}  // namespace maxexposure::test

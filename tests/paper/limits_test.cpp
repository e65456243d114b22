// Runs that are cut short, and input or options that are refused.
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stop_token>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/paper.hpp"
#include "paper/scenes.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

constexpr std::array kForTranslates = {paper::unit_cell,     paper::grid,        paper::flattened,
                                       paper::ptas_budget,   paper::ptas_points, paper::similar_fat,
                                       paper::greedy_squares};

Layout boxes(std::vector<Rectangle> ranges, std::vector<Point> points = {{0, 0}}) {
  return {.points = std::move(points), .ranges = std::move(ranges)};
}

template <class Algorithm>
std::string refusal(const Algorithm& algorithm, const Layout& layout) {
  return message_of<InputError>([&] { algorithm(cover(layout), layout, {.k = 1}); });
}

testing::AssertionResult has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos ? testing::AssertionSuccess()
                                              : testing::AssertionFailure() << text;
}

TEST(PaperLimits, AMemoryLimitAnywhereLeavesASoundResultWithoutAGuarantee) {
  std::size_t stopped_with_a_set = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Dice dice(seed);
    const Scene scene = small_translates(1, seed, dice);
    const paper::Options options{
        .k = 5, .blocks = paper::Blocks::dp, .memory_limit_bytes = dice.below(3000), .threads = 1};
    const Result result =
        kForTranslates.at(seed % kForTranslates.size())(scene.coverage, scene.layout, options);
    ASSERT_TRUE(scene.is_sound(result, options.k));
    ASSERT_EQ(result.status == Status::memory_limit, !result.guarantee) << seed;
    if (!result.guarantee && !result.removed.empty()) ++stopped_with_a_set;
  }
  EXPECT_GT(stopped_with_a_set, 100U);
}

TEST(PaperLimits, EachProgramHeedsAStopAndATimeLimit) {
  Dice dice(0);
  const Scene scene(translates_on({1, 1}, 30, 10, dice), 0, dice);
  const std::stop_source source;
  source.request_stop();
  for (const auto algorithm : kForTranslates) {
    const Result stopped = algorithm(scene.coverage, scene.layout, {.k = 4, .stop = source.get_token()});
    const Result late = algorithm(scene.coverage, scene.layout, {.k = 4, .time_limit = 0});
    EXPECT_EQ(stopped.status, Status::interrupted);
    EXPECT_EQ(late.status, Status::time_limit);
    for (const Result& result : {stopped, late}) {
      EXPECT_TRUE(scene.is_sound(result, 4));
      EXPECT_FALSE(result.guarantee);
    }
  }
}

TEST(PaperLimits, AnEndlessRunReportsProgressOnTheCallingThreadAndStopsWithASet) {
  Dice dice(0);
  const Layout layout = rectangles_on({600, 600}, 4000, 200, [] { return Size{100, 100}; }, dice);
  const Coverage coverage = weighted_cover(layout, dice);
  const Result exact = solve(coverage, {.k = 12});
  for (const auto algorithm : {paper::flattened, paper::ptas_budget}) {
    const std::stop_source source;
    const auto stop_at_a_set = [&, caller = std::this_thread::get_id()](const Progress& progress) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      EXPECT_GE(progress.upper_bound, exact.exposed_weight);
      if (progress.lower_bound > coverage.already_exposed_weight()) source.request_stop();
    };
    const Result result = algorithm(coverage, layout,
                                    {.k = 12,
                                     .blocks = paper::Blocks::dp,
                                     .threads = 2,
                                     .stop = source.get_token(),
                                     .on_progress = stop_at_a_set});
    EXPECT_EQ(result.status, Status::interrupted);
    EXPECT_FALSE(result.guarantee);
    EXPECT_GT(result.newly_exposed_weight, 0);
    EXPECT_GE(result.upper_bound, exact.exposed_weight);
  }
}

TEST(PaperLimits, TheLargestKAndAlphaDoNotOverflow) {
  constexpr std::size_t kLargest = std::numeric_limits<std::size_t>::max();
  Dice dice(0);
  const Scene scene(translates_on({1, 1}, 30, 10, dice), 0, dice);
  for (const auto algorithm : kForTranslates) {
    EXPECT_TRUE(scene.is_proved(algorithm(scene.coverage, scene.layout, {.k = kLargest, .alpha = kLargest}),
                                kLargest));
  }
  EXPECT_TRUE(scene.is_proved(paper::greedy_bicriteria(scene.coverage, {.k = kLargest}), kLargest));
}

TEST(PaperRefusals, NameTheReasonAndWhatApplies) {
  const Layout mixed = boxes({{0, 0, 1, 1}, {0, 0, 1, 1.001}});
  EXPECT_EQ(
      refusal(paper::grid, mixed),
      "grid does not apply: it needs rectangles of one size, and range 0 is 1 by 1 while range 1 is "
      "1 by 1.001. These do: exact, local-search, greedy, greedy-bicriteria, similar-fat, greedy-squares");
  for (const auto algorithm : {paper::unit_cell, paper::flattened, paper::ptas_budget, paper::ptas_points}) {
    EXPECT_TRUE(has(refusal(algorithm, mixed), "rectangles of one size"));
  }
  EXPECT_TRUE(
      has(refusal(paper::intervals, mixed), "it needs intervals on a line, and the ranges are rectangles"));
  EXPECT_TRUE(has(refusal(paper::unit_cell, boxes({{0, 0, 2, 1}}, {{0, 0}, {2, 1.5}})),
                  "one cell of 2 by 1, and they spread over 2 by 1.5"));

  const Layout segment = boxes({{0, 0, 1, 1}, {0, 0, 0, 1}});
  EXPECT_TRUE(has(refusal(paper::similar_fat, segment), "range 1 is 0 by 1"));
  EXPECT_TRUE(has(refusal(paper::greedy_squares, segment), "range 1 is 0 by 1"));
  const Layout disks{.points = {{0, 0}}, .ranges = std::vector<Disk>{{{0, 0}, 1}}};
  for (const auto algorithm : kForTranslates) {
    EXPECT_TRUE(has(refusal(algorithm, disks), "the ranges are disks"));
    EXPECT_TRUE(has(refusal(algorithm, boxes({{-1e308, 0, 1e308, 1}})), "within 1e300"));
  }
}

TEST(PaperRefusals, OptionsThatMakeNoSense) {
  const Layout layout = boxes({{0, 0, 1, 1}});
  const Coverage coverage = cover(layout);
  EXPECT_THROW(paper::greedy_squares(coverage, layout, {.k = 1, .alpha = 0}), UsageError);
  EXPECT_THROW(paper::ptas_budget(coverage, layout, {.k = 1, .epsilon = 0}), UsageError);
  EXPECT_THROW(paper::ptas_points(coverage, layout, {.k = 1, .epsilon = 1.5}), UsageError);
  EXPECT_THROW(paper::grid(coverage, layout, {.k = 1, .time_limit = -1}), UsageError);
  EXPECT_THROW(paper::solve("simplex", {}, {.k = 1}), UsageError);
}

TEST(PaperRefusals, ACoverageOfAnotherLayout) {
  const Coverage coverage = cover(boxes({{0, 0, 1, 1}}));
  EXPECT_THROW(paper::grid(coverage, boxes({{0, 0, 1, 1}, {0, 0, 1, 1}}), {.k = 1}), UsageError);
  EXPECT_THROW(paper::grid(coverage, boxes({{5, 5, 6, 6}}), {.k = 1}), UsageError);
}

}  // namespace
}  // namespace maxexposure::test

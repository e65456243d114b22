// The public functions: each checks its options and its shapes, and then runs its algorithm.
#include "maxexposure/paper.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "paper/algorithms.hpp"
#include "paper/obstacles.hpp"
#include "support/text.hpp"

namespace maxexposure::paper {
namespace {

struct Algorithm {
  std::string_view name;
  std::string (*obstacle)(const Shapes&);
  Answer (*run)(Run&);
};

constexpr auto kNoObstacle = [](const Shapes&) { return std::string(); };

constexpr Algorithm kGreedyBicriteria{"greedy-bicriteria", kNoObstacle, run_greedy_bicriteria};
constexpr Algorithm kIntervals{"intervals", unless_intervals, run_intervals};
constexpr Algorithm kUnitCell{"unit-cell", unless_one_cell, run_unit_cell};
constexpr Algorithm kGrid{"grid", unless_translates, run_grid};
constexpr Algorithm kFlattened{"flattened", unless_translates, run_flattened};
constexpr Algorithm kPtasBudget{"ptas-budget", unless_translates, run_ptas_budget};
constexpr Algorithm kPtasPoints{"ptas-points", unless_translates, run_ptas_points};
constexpr Algorithm kSimilarFat{"similar-fat", unless_similar, run_similar_fat};
constexpr Algorithm kGreedySquares{"greedy-squares", unless_fat, run_greedy_squares};
constexpr std::array kAlgorithms = {kGreedyBicriteria, kIntervals,  kUnitCell,   kGrid,         kFlattened,
                                    kPtasBudget,       kPtasPoints, kSimilarFat, kGreedySquares};

void check_options(const Algorithm& algorithm, const Options& options) {
  if (options.alpha == 0U) throw UsageError("alpha must be 1 or more");
  if (!std::isfinite(options.epsilon) || options.epsilon <= 0) throw UsageError("epsilon must be above 0");
  if (algorithm.name == kPtasPoints.name && options.epsilon > 1) {
    throw UsageError("epsilon must be at most 1 for ptas-points, which exposes 1 - epsilon of the optimum");
  }
}

void check_counts(const Coverage& coverage, const Layout& layout) {
  const std::size_t ranges = std::visit([](const auto& shapes) { return shapes.size(); }, layout.ranges);
  if (!coverage.has_points()) throw UsageError("a merged coverage has no points for a layout to place");
  if (layout.points.size() == coverage.point_count() && ranges == coverage.range_count()) return;
  throw UsageError(
      fmt::format("the coverage is not of this layout: it has {} and {}, and the layout {} and {}",
                  counted(coverage.point_count(), "point"), counted(coverage.range_count(), "range"),
                  layout.points.size(), ranges));
}

/// `source` says where the shapes are from, if that is known.
void check_shapes(const Algorithm& algorithm, const Shapes& shapes, std::string_view source) {
  std::string reason = algorithm.obstacle(shapes);
  if (reason.empty()) return;
  if (!source.empty()) reason += fmt::format(" (ranges: {})", source);
  std::string others = "exact, local-search, greedy";
  for (const Algorithm& other : kAlgorithms) {
    if (other.obstacle(shapes).empty()) others += fmt::format(", {}", other.name);
  }
  throw InputError(fmt::format("{} does not apply: {}. These do: {}", algorithm.name, reason, others));
}

Result call(const Algorithm& algorithm, const Coverage& coverage, const Shapes& shapes,
            const Options& options, std::string_view source = {}) {
  Run run(PlainNetwork(coverage, algorithm.name), shapes.layout, options);
  check_options(algorithm, options);
  if (shapes.layout != nullptr) check_counts(coverage, *shapes.layout);
  check_shapes(algorithm, shapes, source);
  Result result = run.result_of(algorithm.run);
  result.algorithm = algorithm.name;
  return result;
}

}  // namespace

Result greedy_bicriteria(const Coverage& coverage, const Options& options) {
  return call(kGreedyBicriteria, coverage, {}, options);
}

Result greedy_bicriteria(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kGreedyBicriteria, coverage, {.layout = &layout}, options);
}

Result intervals(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kIntervals, coverage, {.layout = &layout}, options);
}

Result unit_cell(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kUnitCell, coverage, {.layout = &layout}, options);
}

Result grid(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kGrid, coverage, {.layout = &layout}, options);
}

Result flattened(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kFlattened, coverage, {.layout = &layout}, options);
}

Result ptas_budget(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kPtasBudget, coverage, {.layout = &layout}, options);
}

Result ptas_points(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kPtasPoints, coverage, {.layout = &layout}, options);
}

Result similar_fat(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kSimilarFat, coverage, {.layout = &layout}, options);
}

Result greedy_squares(const Coverage& coverage, const Layout& layout, const Options& options) {
  return call(kGreedySquares, coverage, {.layout = &layout}, options);
}

std::vector<std::string_view> algorithms() {
  std::vector<std::string_view> names(kAlgorithms.size());
  std::ranges::transform(kAlgorithms, names.begin(), &Algorithm::name);
  return names;
}

Result solve(std::string_view algorithm, const Dataset& dataset, const Options& options) {
  const auto* const found = std::ranges::find(kAlgorithms, algorithm, &Algorithm::name);
  if (found == kAlgorithms.end()) {
    throw UsageError(fmt::format("the paper has no algorithm named {}", in_quotes(algorithm)));
  }
  if (!dataset.protected_ranges.empty() || !dataset.failed_ranges.empty())
    throw UsageError("the paper's algorithms take no protected or failed ranges");
  const Shapes shapes{.layout = dataset.layout ? &*dataset.layout : nullptr, .ids = dataset.range_ids};
  return call(*found, dataset.coverage, shapes, options, dataset.ranges_source);
}

}  // namespace maxexposure::paper

// The algorithms of Kumar, Sintos and Suri, "The maximum exposure problem", Computational Geometry (2022).
// docs/paper.md leads from the text to each of them. To just get the optimum, use solve.hpp.
//
// OPT is the most weight that k ranges expose. Each result states its `guarantee`, unless a limit or a stop
// request cut the run short; it then holds the best set seen. A finished run gives the same set with any
// number of threads.
//
// `coverage` must be `cover(layout, ...)`. Each function throws UsageError if it is not, or for an option
// that makes no sense, and InputError for shapes that it does not apply to, and for needs or causes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/geometry.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure::paper {

/// How the two schemes solve a block. The guarantee is the same.
enum class Blocks : std::uint8_t {
  exact,  ///< With `maxexposure::solve`.
  dp,     ///< With DP-Flattened, which is exponential in the block's area.
};

struct Options {
  std::size_t k = 0;
  /// For the two greedy algorithms: 1 or more.
  std::optional<std::size_t> alpha = std::nullopt;
  /// For the two schemes: above 0, and at most 1 for `ptas_points`.
  double epsilon = 0.5;
  Blocks blocks = Blocks::exact;
  /// For the states of the dynamic programs, over all threads. No more than 32 GiB are used.
  std::size_t memory_limit_bytes = std::size_t{1} << 30U;

  // As in SolveOptions.
  std::optional<double> time_limit = std::nullopt;
  unsigned threads = 0;
  std::uint64_t seed = 0;
  std::stop_token stop = {};
  std::function<void(const Progress&)> on_progress = nullptr;
};

/// Algorithm 1, for any ranges: removes those of the alpha heaviest groups. alpha is k by default.
/// The layout only strengthens the guarantee (Lemmas 4 and 5).
Result greedy_bicriteria(const Coverage& coverage, const Layout& layout, const Options& options);
Result greedy_bicriteria(const Coverage& coverage, const Options& options);

/// Section 4.1, for intervals on a line: exposes OPT with k removals.
Result intervals(const Coverage& coverage, const Layout& layout, const Options& options);

/// Lemma 8, for translates of a rectangle that could hold all the points: exposes OPT with k removals.
Result unit_cell(const Coverage& coverage, const Layout& layout, const Options& options);

/// Algorithm 2, for translates of one rectangle: exposes OPT with 4k removals.
Result grid(const Coverage& coverage, const Layout& layout, const Options& options);

/// Lemma 11, for translates of one rectangle, over a few cells: exposes OPT with k removals.
Result flattened(const Coverage& coverage, const Layout& layout, const Options& options);

/// Theorem 3, for translates of one rectangle: exposes OPT with (1 + epsilon) k removals.
Result ptas_budget(const Coverage& coverage, const Layout& layout, const Options& options);

/// Theorem 4, for translates of one rectangle: exposes (1 - epsilon) OPT with k removals.
Result ptas_points(const Coverage& coverage, const Layout& layout, const Options& options);

/// Theorem 5, for rectangles with all sides within a ratio c: exposes OPT with (ceil(c) + 1)^2 k removals.
Result similar_fat(const Coverage& coverage, const Layout& layout, const Options& options);

/// Algorithm 3, for rectangles of aspect ratio up to a: exposes alpha / k of OPT with alpha ceil(a) k
/// removals. alpha is ceil(sqrt(k)) by default.
Result greedy_squares(const Coverage& coverage, const Layout& layout, const Options& options);

/// The names of the above, as in "unit-cell".
std::vector<std::string_view> algorithms();

/// Runs the algorithm of that name. Its errors name ranges by their ids.
Result solve(std::string_view algorithm, const Dataset& dataset, const Options& options);

}  // namespace maxexposure::paper

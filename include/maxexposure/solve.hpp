// The maximum exposure problem: remove at most k ranges so that the exposed weight is greatest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// The answer lies between the bounds. They are exposed weights, with what is exposed already; for a target,
/// they are numbers of ranges.
struct Progress {
  double lower_bound = 0;
  double upper_bound = 0;
  std::optional<std::size_t> k = std::nullopt;  ///< The one that a curve is at.
  double seconds = 0;
  /// Set once the plan that was asked for is `optimal` or at its `gap_limit`, and the run goes on only for
  /// the smaller plans. A stop then keeps that plan and its status.
  std::optional<Status> plan_status = std::nullopt;
};

/// Hears of work that has no result until it is done, such as "reading the roads", with the share of that
/// step which is done. It is called on the calling thread, many times a second. To end the work, throw from
/// it.
using OnStep = std::function<void(std::string_view step, double share)>;

struct SolveOptions {
  std::size_t k = 0;
  /// Ranges that cannot be removed, and do not fail with another. For ranges that have failed, see
  /// `Coverage::without`.
  std::vector<Index> protected_ranges = {};
  /// Seconds from the call.
  std::optional<double> time_limit = std::nullopt;
  /// Stop once no set can beat the newly exposed weight by more than this fraction of it.
  double gap = 0;
  /// The most threads to use, or 0 for all cores.
  unsigned threads = 0;
  std::uint64_t seed = 0;
  std::stop_token stop = {};
  /// Called about ten times a second, on the calling thread.
  std::function<void(const Progress&)> on_progress = nullptr;
};

/// Proves the optimum. Cut short, it returns the best set found and a valid bound.
/// Equal inputs and options give the same set whenever the status is `optimal`.
Result solve(const Coverage& coverage, const SolveOptions& options);

/// Finds a good set with a fixed amount of work. Its bound is valid, and seldom tight.
Result local_search(const Coverage& coverage, const SolveOptions& options);

/// The usual baseline: k times, it removes the range or asset that then newly exposes most. Of several that
/// tie, even at nothing, it takes the first whose loss takes a range from some point. It has no guarantee,
/// and its bound is valid. Throws UsageError for a gap, and InputError for fragile roads.
Result greedy(const Coverage& coverage, const SolveOptions& options);

}  // namespace maxexposure

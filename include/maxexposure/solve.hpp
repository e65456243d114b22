// The maximum exposure problem: remove at most k ranges so that the exposed weight is greatest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// The optimum lies between the two weights. Both include the already exposed weight.
struct Progress {
  double exposed_weight = 0;
  double upper_bound = 0;
  double seconds = 0;
};

struct SolveOptions {
  std::size_t k = 0;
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

}  // namespace maxexposure

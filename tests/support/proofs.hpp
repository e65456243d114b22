// Finished runs of the exact solver with each tuning, checked against known optima.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include <gtest/gtest.h>

#include "support/contract.hpp"
#include "support/tunings.hpp"

namespace maxexposure::test {

/// Once one run has been checked, its set is the debug solution of the others. With a `stride`, the first
/// tuning runs and only some of the rest, which take turns as k and the seed change.
inline testing::AssertionResult proves_with_each_tuning(const Solved& solved, std::size_t k,
                                                        std::uint64_t seed = 0, std::size_t stride = 1) {
  static const std::vector<NamedTuning> tunings = all_tunings();
  std::vector<Index> optimum;
  for (std::size_t i = 0; i < tunings.size(); ++i) {
    if (i > 0 && (i + k + seed) % stride != 0) continue;
    const NamedTuning& named = tunings[i];
    Tuning tuning = static_cast<const Tuning&>(named);
    tuning.debug_solution = optimum;
    try {
      const Result result = solve(solved.coverage(), {.k = k, .threads = 1, .seed = seed}, tuning);
      auto verdict = solved.is_proved(result, k);
      if (!verdict) return verdict << "; " << named.name;
      optimum = result.removed;
    } catch (const std::logic_error& error) {
      return testing::AssertionFailure() << error.what() << ": k " << k << "; " << named.name;
    }
  }
  return testing::AssertionSuccess();
}

inline testing::AssertionResult proves_each_k(const Solved& solved, std::uint64_t seed = 0) {
  for (std::size_t k = 0; k <= solved.coverage().range_count() + 1; ++k) {
    const auto verdict = proves_with_each_tuning(solved, k, seed, 7);
    if (!verdict) return verdict;
  }
  return testing::AssertionSuccess();
}

}  // namespace maxexposure::test

// Switches and thresholds that change the path to the answer, never the answer. Tests turn them, so that
// small instances reach the code that otherwise only large ones do.
#pragma once

#include <cstddef>
#include <cstdint>

#include "maxexposure/solve.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

struct Tuning {
  bool local_search = true;
  bool fixing = true;
  /// Past this, waiting subproblems are let go, and made again from the root when their turn comes.
  std::size_t stack_bytes = std::size_t{256} << 20U;
  std::uint64_t look_interval = Watch::kUsualInterval;
};

Result solve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning);

}  // namespace maxexposure

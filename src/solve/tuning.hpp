// Switches and thresholds that change the path to the answer, never the answer. Tests turn them, so that
// small instances reach the code that otherwise only large ones do.
#pragma once

#include <cstddef>
#include <span>

#include "maxexposure/solve.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

struct Rules {
  bool local_search = true;  // local_search.hpp and dolls/climber.hpp
  bool fixing = true;        // fixing.hpp
  bool components = true;    // components.hpp
  bool dolls = true;         // dolls/dolls.hpp

  // dolls/doll_bounds.hpp
  bool rim_loads = true;
  bool mixed_bound = true;
  bool margins = true;
  bool layers = true;
};

struct Tuning {
  Rules rules = {};
  /// Tries the other methods at once, whatever their prospects, and branches on loads only when they are
  /// done.
  bool eager = false;
  /// The least work that is worth a lane of its own. All other amounts of work scale with it.
  Work lane_work = 100'000;
  /// A smaller round runs on the calling thread.
  Work threaded_work = 200'000;
  /// Past this, waiting subproblems are let go, and made again from the root when their turn comes.
  std::size_t stack_bytes = std::size_t{256} << 20U;
  /// The same for the doll search, which gives up instead.
  std::size_t doll_bytes = std::size_t{256} << 20U;
  Work look_interval = Clock::kUsualInterval;
  /// A set for the sentinel to watch, ascending.
  std::span<const Index> watched = {};
};

Result solve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning);

}  // namespace maxexposure

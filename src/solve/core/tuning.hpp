// Switches and thresholds that change the path to the answer, never the answer. Tests turn them, so that
// small instances reach the code that otherwise only large ones do.
#pragma once

#include <cstddef>
#include <span>

#include "maxexposure/solve.hpp"
#include "model/exposure.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

struct Rules {
  bool local_search = true;  // local_search.hpp, dolls/hole_local_search.hpp and presolve.hpp
  bool fixing = true;        // fixing.hpp
  bool components = true;    // components.hpp
  bool dolls = true;         // dolls/dolls.hpp
  bool semidefinite = true;  // bounds/semidefinite_bound.hpp
  bool tolls = true;         // tolls/tolls.hpp

  // linked/linked_root.hpp
  bool dominance = true;
  bool plain_root = true;
  bool blocks = true;  // linked/block.hpp

  // dolls/doll_bounds.hpp
  bool frontier_profits = true;
  bool mixed_bound = true;
  bool margins = true;
  bool layers = true;
  bool hole_swaps = true;  // dolls/gains.hpp
  bool smoothing = true;   // dolls/size_bounds.hpp

  bool cuts = true;  // questions/siting/simplex/zero_half.hpp

  // questions/fortify/
  bool hitting = true;  // Only this and the regions can prove every plan.
  bool swaps = true;
  bool regions = true;
  bool sweeps = true;
  bool mixture = true;
};

struct Tuning {
  Rules rules = {};
  /// Tries the other methods at once, whatever their prospects, and branches only when they are
  /// done.
  bool eager = false;
  /// The least work that is worth a worker of its own. All other amounts of work scale with it.
  Work worker_work = 100'000;
  /// A smaller round runs on the calling thread.
  Work threaded_work = 200'000;
  /// Past this, waiting subproblems are let go, and made again from the root when their turn comes.
  /// The sweeps for a plan may hold twice as much.
  std::size_t stack_bytes = std::size_t{256} << 20U;
  /// The same for the doll search, which gives up instead.
  std::size_t doll_bytes = std::size_t{256} << 20U;
  /// The size of the first regions of a plan's lower bound.
  std::size_t region_members = 12;
  Work look_interval = Clock::kUsualInterval;
  /// A set that no rule may lose, ascending.
  std::span<const Index> debug_solution = {};
};

Result solve(const Network& network, const SolveOptions& options, const Tuning& tuning);

}  // namespace maxexposure::solver

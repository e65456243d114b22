// The exact solver as one step of a longer search, which has a clock of its own and often needs less than the
// optimum.
#pragma once

#include <optional>
#include <span>

#include "maxexposure/solve.hpp"
#include "model/recount.hpp"
#include "solve/core/costs.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// The weights are newly exposed ones.
struct SubsolveOptions {
  Clock* clock = nullptr;
  WorkCounter* counter = nullptr;     // In place of the clock, for a caller that counts the work.
  std::span<const Index> start = {};  // A set to improve on: ascending, and within k.
  double cutoff = 0;                  // No lighter set is looked for.
  std::optional<double> enough = {};  // It ends once a set has this much.
  bool is_quick = false;              // Only a few passes, for a fair set and a loose bound.
  const Costs* costs = nullptr;       // Where the number of ranges is not the only limit on a set.
};

/// The set and the bound are true as ever. Where these options end it early, the status is `approximate`.
Result solve(const Network& network, const SolveOptions& options, const Tuning& tuning,
             const SubsolveOptions& subsolve);

inline bool was_stopped(const Result& result) {
  return result.status == Status::time_limit || result.status == Status::interrupted;
}

/// By the recount, whatever the search made of it.
inline bool is_within(const Result& result, double gap) {
  return result.status == Status::optimal ||
         (gap > 0 && new_bound_of(result) <= result.newly_exposed_weight * (1 + gap));
}

/// Throws Stopped if a limit or a request ended the run.
inline void pass_on_stop(const Result& result) {
  if (was_stopped(result)) throw Stopped(result.status);
}

}  // namespace maxexposure::solver

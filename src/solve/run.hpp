// One call of a solver: its clock, its incumbent, and the result that they make wherever it stops.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "maxexposure/solve.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// Throws UsageError for a limit or a gap that makes no sense.
void validate(const SolveOptions& options);

/// Improves the incumbent. The root has more ranges than its budget, unless it has costs.
using Method = std::function<void(Subproblem root, Incumbent&, WorkCounter&)>;

struct RunOptions {
  Tuning tuning = {};
  /// That of a longer run, in place of the options' limits and progress.
  Clock* clock = nullptr;
  /// The same, with a counter that gets the work.
  WorkCounter* counter = nullptr;
  /// Where the number of ranges is not the only limit on a set.
  const Costs* costs = nullptr;
  /// A set to improve on, which fits: ascending.
  std::span<const Index> start = {};
  /// Of the dual descent, before the method gets a root that is not linked.
  int sweeps = 2;
};

/// The network has no fragile roads.
Result run_method(std::string_view algorithm, const Network& network, const SolveOptions& options,
                  const Method& method, const RunOptions& how = {});

/// Gives a result the seed, the threads and the nodes of its run.
void record_search(Result& result, const SolveOptions& options, std::uint64_t nodes);

Progress progress_of(const Coverage& coverage, const Incumbent& incumbent);

/// Gives the recount of the incumbent's set its bound, and `optimal` if that is met. Else it keeps `status`.
void conclude(Result& recount, const Coverage& coverage, const Incumbent& incumbent, Status status);

}  // namespace maxexposure::solver

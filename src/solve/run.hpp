// One call of a solver: its clock, its incumbent, and the result that they make wherever it stops.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "maxexposure/solve.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// Throws UsageError for a limit or a gap that makes no sense.
void validate(const SolveOptions& options);

/// Improves the incumbent, for a root with at least one sweep made. The root has more ranges than its budget,
/// unless it has costs.
using Method = std::function<void(Subproblem root, Incumbent&, WorkCounter&)>;

struct RunOptions {
  Work look_interval = Clock::kUsualInterval;
  /// That of a longer run, in place of the options' limits and progress.
  Clock* clock = nullptr;
  /// The same, with a counter that gets the work.
  WorkCounter* counter = nullptr;
  /// Where the number of ranges is not the only limit on a set.
  const Costs* costs = nullptr;
};

Result run_method(std::string_view algorithm, const PlainNetwork& network, const SolveOptions& options,
                  const Method& method, const RunOptions& how = {});

Progress progress_of(const Coverage& coverage, const Incumbent& incumbent);

/// Gives the recount of the incumbent's set its bound, and `optimal` if that is met. Else it keeps `status`.
void conclude(Result& recount, const Coverage& coverage, const Incumbent& incumbent, Status status);

}  // namespace maxexposure::solver

// One call of a solver: its clock, its incumbent, and the result that they make wherever it stops.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "maxexposure/solve.hpp"
#include "solve/incumbent.hpp"
#include "solve/subproblem.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

/// Throws UsageError for a limit or a gap that makes no sense.
void validate(const SolveOptions& options);

/// Improves the incumbent, for a root with more ranges than its budget and with at least one sweep made.
using Method = std::function<void(Subproblem root, Incumbent&, Watch&)>;

Result run_method(std::string_view algorithm, const Coverage& coverage, const SolveOptions& options,
                  const Method& method, std::uint64_t look_interval = Clock::kUsualInterval);

}  // namespace maxexposure

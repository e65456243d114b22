// The step of the dual descent: it splits one group's weight anew among its ranges.
//
// Each range has a floor, by its profit from elsewhere, and gets the water between that and a common level.
// The level is rounded up, so the multipliers add up to the weight or more, whatever they were before. It
// costs a pass or two over the group's pins.
#pragma once

#include <span>

#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

/// Keeps the profits up to date. `scratch` is as long as the group or longer.
void refill(Subproblem& problem, Index group, std::span<Units> scratch);

}  // namespace maxexposure::solver

// Takes a subproblem apart where no group joins its ranges.
#pragma once

#include <vector>

#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

/// The components, with the problem's multipliers and profits, and with nothing gained or removed. The ranges
/// of no group make one component together.
std::vector<Subproblem> components_of(const Subproblem& problem, WorkCounter& counter);

}  // namespace maxexposure::solver

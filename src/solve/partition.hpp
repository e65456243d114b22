// Takes a subproblem apart where no group joins its ranges.
#pragma once

#include <vector>

#include "solve/subproblem.hpp"

namespace maxexposure {

/// The components, with the problem's shares and loads, and with nothing gained or removed. The ranges of no
/// group make one component together.
std::vector<Subproblem> components_of(const Subproblem& problem, Watch& watch);

}  // namespace maxexposure

// The whole problem for a network with needs or causes.
//
// Chains and circles of dependencies are followed here, once: each range gets the list of all the removals
// that fail it. A removal is left out if another takes it along and costs no more, as the other is then at
// least as good in every set. What is left may be plain, as when each mast has one substation. It then
// becomes a plain subproblem, for which there are more methods.
#pragma once

#include <limits>

#include "model/exposure.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// As `make_root`. No set exposes a group that weighs more than `heaviest`.
Root make_linked_root(const Network& network, const SolveOptions& options, WorkCounter& counter,
                      const Costs* costs, const Rules& rules,
                      double heaviest = std::numeric_limits<double>::infinity());

}  // namespace maxexposure::solver

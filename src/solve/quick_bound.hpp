#pragma once

#include "maxexposure/solve.hpp"
#include "model/exposure.hpp"

namespace maxexposure::solver {

/// No `options.k` ranges expose more than this, the already exposed weight included. It costs a few passes
/// over the groups, and is looser but still valid if a limit or a stop request cuts it short. The network has
/// no fragile roads.
double quick_bound(const Network& network, const SolveOptions& options);

}  // namespace maxexposure::solver

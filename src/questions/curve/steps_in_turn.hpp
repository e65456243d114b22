// The curve of a network that is not plain.
//
// Each budget has a search of its own, which starts from the set of the one before. Quick searches of all
// come first, so that a run which is cut short has a set and a bound for each.
#pragma once

#include <vector>

#include "maxexposure/solve.hpp"
#include "model/exposure.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

/// A step for each k from 0 to `options.k`.
std::vector<Result> steps_in_turn(const Network& network, const SolveOptions& options, const Tuning& tuning);

}  // namespace maxexposure::solver

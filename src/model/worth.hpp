// What each removal of a loss is worth: the weight that putting it back alone would cover again.
//
// In both functions the loss's `removed` is ascending, with each range once.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/exposure.hpp"

namespace maxexposure {

/// Is called before each removal that may take long. To end the work, throw from it.
using Attend = std::function<void()>;

/// `newly` are the groups that the loss newly exposes.
std::vector<double> worth_of(const Network& network, const Loss& loss, std::span<const Index> newly,
                             const Attend& attend);

/// A part of the removals that exposes the same weight, and in which each is worth something. Where either of
/// two would do, each alone is worth nothing, so they are put back one at a time.
std::vector<Index> needed_of(const Network& network, const Loss& loss, std::span<const double> worth,
                             const Attend& attend);

}  // namespace maxexposure

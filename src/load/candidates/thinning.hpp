// Keeps places apart.
#pragma once

#include <span>
#include <vector>

#include "load/candidates/space.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure {

/// The numbers of the places to keep, ascending. They are taken from the heaviest on, and in their own order
/// where weights tie. Each is kept unless it is less than `spacing` from one that was. A spacing of 0 keeps
/// all.
std::vector<Index> thinned(const CandidateSpace& space, std::span<const Point> places,
                           std::span<const double> weights, double spacing, const OnStep& on_step);

}  // namespace maxexposure

// Which points the made candidates cover.
#pragma once

#include <span>
#include <vector>

#include "load/candidates/widening.hpp"

namespace maxexposure {

// Both first try a sample of the candidates, and throw LimitError if all would take too much memory.

/// From `made.spots`, with all roads open. The dataset has its roads.
Coverage made_cover_by_road(const Dataset& dataset, const MadeRanges& made, const Effort& effort);

/// Of this shape at `made.places`. The points are in their space.
Coverage made_cover_by_shape(std::vector<Point> points, std::span<const double> weights,
                             const CandidateShape& shape, const MadeRanges& made, const Effort& effort);

}  // namespace maxexposure

// An order in which to eliminate the ranges, by the rule of least fill (Bodlaender and Koster, 2010).
//
// Two ranges are neighbours if they share a group. Eliminating a range makes all its neighbours into
// neighbours of each other, and its fill is the number of pairs that this adds. The most neighbours that any
// range has in its turn is the width of the order.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// The ranges of these groups. It is empty if they are too many, or if the order would pass this width.
std::vector<Index> elimination_order(const Coverage& coverage, std::span<const Index> groups,
                                     std::size_t most_width, WorkCounter& counter);

}  // namespace maxexposure::solver

#pragma once

#include <cstddef>
#include <span>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// The coverage in which range i is part of range `merged[i]`, of `count`. `weights` are those of the points.
/// The points of `outside`, which ascend, are then in no range.
Coverage merge_ranges(const Coverage& coverage, std::span<const Index> merged, std::size_t count,
                      std::span<const double> weights, std::span<const Index> outside = {});

}  // namespace maxexposure

#pragma once

#include <span>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// `cover`, for a layout that is known to be valid. Checking a polygon takes longer than joining it.
Coverage cover_valid(const Layout& layout, std::span<const double> weights, unsigned threads);

}  // namespace maxexposure

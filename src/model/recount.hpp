#pragma once

#include <span>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// As `evaluate`, but without the ranges whose removal adds no weight.
Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed);

}  // namespace maxexposure

// Counts what sets of ranges expose, from the coverage alone.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"
#include "model/exposure.hpp"

namespace maxexposure {

/// Whether one of the ranges is flagged.
inline bool is_saved_by(std::span<const Index> ranges, const std::vector<char>& flags) {
  return std::ranges::any_of(ranges, [&](Index range) { return flags[range] != 0; });
}

/// As `evaluate`, where the `absent` ranges hold nothing.
Result evaluate_without(const Coverage& coverage, std::span<const Index> absent,
                        std::span<const Index> removed);

/// As `evaluate`, but without the ranges whose removal adds no weight.
Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed);

/// The most that any set newly exposes.
inline double new_bound_of(const Result& result) {
  return result.upper_bound.value_or(result.total_weight) - result.already_exposed_weight;
}

}  // namespace maxexposure

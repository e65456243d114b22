// Counts what sets of ranges expose, from the coverage alone.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// For each range, whether it is one of these. Throws InputError for an index out of range.
std::vector<char> flags_of(const Coverage& coverage, std::span<const Index> ranges);

/// Ascending, with the group that no range holds.
std::vector<Index> exposed_groups(const Coverage& coverage, std::span<const Index> removed);

/// As `evaluate`, but without the ranges whose removal adds no weight.
Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed);
/// The same, where the set is known to expose no other groups than `candidates`.
Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed,
                       std::span<const Index> candidates);

/// The most that any set newly exposes.
inline double new_bound_of(const Result& result) {
  return result.upper_bound.value_or(result.total_weight) - result.already_exposed_weight;
}

}  // namespace maxexposure

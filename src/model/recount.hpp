// Weighs what a loss exposes, from the network alone.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"
#include "model/exposure.hpp"
#include "model/worth.hpp"

namespace maxexposure {

inline bool is_any_flagged(std::span<const Index> ranges, const std::vector<char>& flags) {
  return std::ranges::any_of(ranges, [&](Index range) { return flags[range] != 0; });
}

/// Whether each removal gets its worth, or NaN. With fragile roads, each takes a search.
enum class Worth : bool { unknown, counted };

/// As `evaluate`, without the time.
Result evaluate_loss(const Network& network, const Loss& loss, Worth worth = Worth::counted,
                     const Attend& attend = nullptr);

/// As `evaluate`, but without the ranges whose removal adds no weight.
Result evaluate_needed(const Network& network, std::span<const Index> removed,
                       std::span<const Index> protected_ranges = {}, const Attend& attend = nullptr);

/// The most that any set newly exposes.
inline double new_bound_of(const Result& result) {
  return result.upper_bound.value_or(result.total_weight) - result.already_exposed_weight;
}

}  // namespace maxexposure

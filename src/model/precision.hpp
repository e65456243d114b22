// How far sums of weights can be trusted, and the margins that follow from that.
#pragma once

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// A double holds every whole number under this, so sums of whole numbers that stay under it are exact.
inline constexpr double kWholeLimit = 0x1p53;

// The rest are relative, and for weights that are not whole.

/// A number that is this near to a decimal counts as it. That is 32 roundings, for reading, adding and
/// scaling.
inline constexpr double kDecimalError = 0x1p-48;

/// Moves a bound that was worked out in doubles to its safe side. It is four times the most that a `Sum` is
/// off, or 8,192 roundings, and takes a thousandth of the promised tolerance.
inline constexpr double kRoundingMargin = 0x1p-40;

/// What Status::optimal promises.
inline constexpr double kPromisedTolerance = 1e-9;

/// By how much of itself a proved weight may fall short.
inline double tolerance_of(const Coverage& coverage) {
  return coverage.has_whole_weights() ? 0 : kPromisedTolerance;
}

/// The part of that which a search may use to prune ties. The rest is left for the margins of its bound.
inline double pruning_tolerance_of(const Coverage& coverage) { return tolerance_of(coverage) / 16; }

}  // namespace maxexposure

#pragma once

#include <cmath>

namespace maxexposure {

/// So many per cent of a sum of weights. It is whole where only rounding would keep it from that: else 7% of
/// 100 would be a little over 7, and take 8.
inline double percent_of(double whole, double percent) {
  const double weight = percent / 100 * whole;
  constexpr double kError = 0x1p-51;  // Four roundings: of the percentage, the sum, and the two steps above.
  return std::abs(weight - std::round(weight)) <= weight * kError ? std::round(weight) : weight;
}

}  // namespace maxexposure

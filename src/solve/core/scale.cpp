#include "solve/core/scale.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "model/precision.hpp"

namespace maxexposure::solver {
namespace {

constexpr int kTotalBits = 61;
// Covers how far a weight may be from a multiple of the quantum, the error of a group's summed weight, and
// the roundings of the way back.
constexpr double kSafety = 0x1p-41;

}  // namespace

Scale::Scale(std::span<const double> weights, bool exact) : exact_(exact) {
  if (weights.empty()) return;
  for (const double quantum : {1.0, 1e-3, 1e-6, 1e-9, std::ranges::min(weights)}) {
    if (try_quantum(weights, quantum)) return;
  }
  int exponent = 0;
  std::frexp(std::accumulate(weights.begin(), weights.end(), 0.0), &exponent);
  quantum_ = 0;
  shift_ = kTotalBits - exponent;
}

bool Scale::try_quantum(std::span<const double> weights, double quantum) {
  double total = 0;
  std::uint64_t divisor = 0;
  for (const double weight : weights) {
    const double ratio = weight / quantum;
    const double count = std::rint(ratio);
    total += count;
    if (total >= kWholeLimit || count == 0 || std::abs(ratio - count) > count * kDecimalError) return false;
    if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::uint64_t>(count));
  }
  quantum_ = quantum * static_cast<double>(divisor);
  shift_ = kTotalBits - static_cast<int>(std::bit_width(static_cast<std::uint64_t>(total) / divisor));
  return true;
}

Units Scale::units_of(double weight) const {
  if (quantum_ > 0) return static_cast<Units>(std::rint(weight / quantum_)) << shift_;
  return std::max<Units>(1, static_cast<Units>(std::ceil(std::ldexp(weight, shift_))));
}

double Scale::weight_of(Units units) const {
  if (quantum_ > 0) return static_cast<double>(units >> shift_) * quantum_;
  return std::ldexp(static_cast<double>(units), -shift_);
}

double Scale::weight_at_most(Units units) const { return weight_of(units) * (exact_ ? 1 : 1 + kSafety); }

Units Scale::least_units_for(double weight) const {
  if (weight <= 0) return 0;
  Units too_few = 0;
  for (Units stride = Units{1} << kTotalBits; stride >= step(); stride /= 2) {
    if (weight_at_most(too_few + stride) < weight) too_few += stride;
  }
  return too_few + step();
}

}  // namespace maxexposure::solver

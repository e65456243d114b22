// SplitMix64. The standard distributions differ between libraries; a seed must mean the same everywhere.
#pragma once

#include <cstddef>
#include <cstdint>

namespace maxexposure {

/// Scrambles 64 bits, one to one.
constexpr std::uint64_t mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15U); }
  /// From 0 to count - 1.
  std::size_t below(std::size_t count) { return next() % count; }
  /// In [0, 1).
  double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

 private:
  std::uint64_t state_;
};

}  // namespace maxexposure

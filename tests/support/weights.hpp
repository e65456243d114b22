// Seeded weights of every kind that the solver counts differently, or that rounding could upset.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "support/brute_force.hpp"
#include "support/dice.hpp"

namespace maxexposure::test {

enum class Weights : std::uint8_t {
  ones,
  small_whole,  // With zeros, and many ties.
  wide_whole,
  near_limit,  // Whole and nearly equal, with a total just under 2^53.
  cents,
  millionths,
  thirds,  // Multiples of a quantum that is no decimal.
  arbitrary,
  near_ties,  // Apart by a little more than the promised tolerance.
  wide,       // From 1e-6 to 1e12.
  extremes,   // Only about 1e-6 and about 1e12.
};

inline constexpr std::size_t kWeightKinds = static_cast<std::size_t>(Weights::extremes) + 1;

/// Consecutive seeds go through all kinds.
inline Weights weights_for(std::uint64_t seed) { return static_cast<Weights>(seed % kWeightKinds); }

inline double draw_weight(Weights kind, std::size_t point_count, Dice& dice) {
  constexpr std::uint64_t kLargestTotal = (std::uint64_t{1} << 53U) - 1;
  switch (kind) {
    case Weights::ones:
      break;
    case Weights::small_whole:
      return dice.whole(0, 3);
    case Weights::wide_whole:
      return std::floor(std::pow(10.0, dice.real(0, 12)));
    case Weights::near_limit: {
      const std::uint64_t weight = kLargestTotal / point_count - dice.below(3);
      return static_cast<double>(weight);
    }
    case Weights::cents:
      return dice.whole(0, 500) / 100;
    case Weights::millionths:
      return dice.whole(1, 4) * 1e-6;
    case Weights::thirds:
      return dice.whole(1, 3) / 3;
    case Weights::arbitrary:
      return dice.real(0, 1);
    case Weights::near_ties:
      return std::numbers::pi * (1 + dice.real(0, 1e-6));
    case Weights::wide:
      return std::pow(10.0, dice.real(-6, 12));
    case Weights::extremes:
      return dice.whole(1, 3) * dice.pick(std::array{1e-6, 1e12});
  }
  return 1;
}

inline Instance with_weights(Instance instance, Weights kind, Dice& dice) {
  for (Instance::Point& point : instance.points)
    point.weight = draw_weight(kind, instance.points.size(), dice);
  return instance;
}

}  // namespace maxexposure::test

// The exact chance that the ranges of one group supply less than it needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// A smaller chance counts as 0, before its products become subnormal numbers, which are slow.
inline constexpr double kLeastChance = 1e-280;

/// Of two independent events.
inline double chance_of_either(double a, double b) { return a + b * (1 - a); }

/// A range of the group.
struct Supplier {
  Supply supply = 0;
  double odds = 0;           // That it fails for a reason that it shares with no other.
  std::uint64_t causes = 0;  // A bit for each shared cause of its tangle that takes it.
};

/// Ranges that share causes with each other, and none with the rest of their group.
struct Tangle {
  static constexpr std::size_t kMostCauses = 64;

  std::vector<Supplier> suppliers;
  std::vector<double> cause_odds;
};

/// Nothing if it takes more work than is allowed. The need is 1 or more.
std::optional<double> chance_of_shortfall(std::span<const Tangle> tangles, Supply need, Work allowed,
                                          WorkCounter& counter);

}  // namespace maxexposure::solver

// What all workers of the doll search share, and none changes.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/core/incidence.hpp"
#include "solve/dolls/range_sizes.hpp"

namespace maxexposure::solver {

/// A weight in 32 bits, rounded up, for the vector loops. All the groups of one range add up to under 2^30.
using Coarse = std::int32_t;

struct OrderedInstance {
  /// `descended` has had a sweep, so its multipliers cover their weights. It suits.
  OrderedInstance(Subproblem descended, WorkCounter& counter);

  /// Whether the coarse profits are sure to fit in 32 bits, and the tables of all sizes are small.
  static bool suits(const Subproblem& problem, WorkCounter& counter);

  Subproblem problem;
  RangeSizes sizes;
  Incidence incidence;
  /// Each range has the least weight in the groups that are left when those before it are kept.
  std::vector<Index> order;
  Units total = 0;  // Of the groups and own weights.

  int shift = 0;  // From coarse weights to units.
  std::vector<Coarse> weights;
  std::vector<Coarse> multipliers;
  Coarse top_profit = 0;  // The greatest for each step of size.

  [[nodiscard]] Coarse coarse(Units units) const {
    return static_cast<Coarse>((units + (Units{1} << shift) - 1) >> shift);
  }
};

}  // namespace maxexposure::solver

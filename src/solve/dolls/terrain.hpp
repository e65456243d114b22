// What all lanes of the doll search share, and none changes.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/incidence.hpp"
#include "solve/subproblem.hpp"

namespace maxexposure {

/// A weight in 32 bits, rounded up, for the vector loops. All the groups of one range add up to under 2^30.
using Coarse = std::int32_t;

struct Terrain {
  /// `levelled` has had a sweep, so its shares cover their weights.
  Terrain(Subproblem levelled, Watch& watch);

  /// Whether the coarse loads are sure to fit in 32 bits, and the tables of all sizes are small.
  static bool suits(const Subproblem& problem, Watch& watch);

  Subproblem problem;
  Incidence incidence;
  /// Each range has the least weight in the groups that are left when those before it are kept.
  std::vector<Index> order;
  Units total = 0;  // Of the groups and own weights.

  int shift = 0;  // From coarse weights to units.
  std::vector<Coarse> weights;
  std::vector<Coarse> shares;
  Coarse top_load = 0;

  [[nodiscard]] Coarse coarse(Units units) const {
    return static_cast<Coarse>((units + (Units{1} << shift) - 1) >> shift);
  }
};

}  // namespace maxexposure

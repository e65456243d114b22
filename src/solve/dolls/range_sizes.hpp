// What the doll search counts a set in. Its size is the number of its ranges, or with costs a whole number of
// steps.
//
// Where the room is too many steps of the costs' common divisor, they are longer, and each cost is rounded
// down. Every set that fits is then still within the capacity, so the bounds hold; but not every such set
// fits.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

struct RangeSizes {
  /// Nothing if the tables of all sizes would be large, a range would count as 0, or all ranges are within
  /// the capacity.
  static std::optional<RangeSizes> of(const Subproblem& problem);

  std::vector<Index> sizes;  // For each range.
  Index capacity = 0;
  Index least = 1;
  Index most = 1;
  Index total = 0;

  [[nodiscard]] bool are_all_one() const { return most == 1; }
  /// How many ranges this much has room for.
  [[nodiscard]] Index ranges_in(std::size_t size) const {
    return static_cast<Index>(least == 1 ? size : size / least);
  }
};

/// For a set that is within the capacity.
inline bool truly_fits(const Subproblem& problem, std::span<const Index> set) {
  return problem.costs == nullptr || problem.costs->room_after(problem.removed_with(set)) >= 0;
}

}  // namespace maxexposure::solver

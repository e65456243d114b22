// Chooses an option for each region, within the budget, so that the attacker's best share-out of his k
// removals is least. That is the max-plus convolution of the curves at k.
//
// The search is depth first, a region at a time. A table bounds the regions that are left, for each budget
// and each number of removals. It lets the planner see that number first, which can only help her.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "questions/fortify/regions/region.hpp"

namespace maxexposure::solver {

struct Combination {
  /// For each budget from 0: no choice of options has a lower loss. It is the cutoff at most.
  std::vector<double> lower_bounds;
  /// For each region, in the best choice that was found under the cutoff; or none.
  std::vector<Members> chosen;
  double loss = 0;
  bool has_given_up = false;
};

struct CombinationLimits {
  std::size_t k;
  int budget;
  double cutoff;
  double enough;  // It ends at a choice with this loss or less.
  Work work;
};

Combination combine(std::span<const std::vector<RegionOption>* const> regions,
                    const CombinationLimits& limits, WorkCounter& counter);

}  // namespace maxexposure::solver

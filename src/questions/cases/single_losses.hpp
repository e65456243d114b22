// What the loss of each range or asset alone exposes.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/scenarios.hpp"

namespace maxexposure::solver {

/// What one loss newly exposes.
struct SingleLoss {
  double weight = 0;
  std::size_t points = 0;
};

/// For each range, what is covered only with its own supply. Nothing fails with it here.
std::vector<SingleLoss> sole_cover_of(const Coverage& coverage);

/// As `rank`. The threads and `on_step` are for the searches that fragile roads take.
Cases rank_losses(const Coverage& coverage, std::span<const Index> spared, std::size_t count,
                  unsigned threads, const OnStep& on_step);

}  // namespace maxexposure::solver

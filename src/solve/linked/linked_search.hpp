// Looks for good sets where the groups are linked.
#pragma once

#include <cstdint>
#include <memory>

#include "solve/heuristics/refiner.hpp"

namespace maxexposure::solver {

/// Offers what about this much work finds.
void search_linked(const Subproblem& root, Incumbent& incumbent, WorkCounter& counter, std::uint64_t seed,
                   Work work);

/// `root` has been tightened, and must stay as it is.
std::unique_ptr<Refiner> linked_refiner(const Subproblem& root, const Incumbent& incumbent,
                                        WorkCounter& counter, const Tuning& tuning, std::uint64_t seed);

}  // namespace maxexposure::solver

// The first steps on a plain root without costs. They settle most inputs in a few passes over the groups.
//
// The best set of a large network lies in a small part of it. So the dual descent is focused on the largest
// profits, and sets are looked for in **kernels**: small subproblems of the root, each of which gets a local
// search and a short branch and bound. A set exposes at least as much in the root as it does in a kernel.
//
// The first kernel is what fixing would leave if a set close to the bound were known. So it has every set of
// that value or more. What is proved of it bounds the root, and once a set of that value is found, it takes
// the root's place. If the best set stays far from the bound, a second kernel has the most profitable ranges.
//
// Knapsack solvers call such a part the core (Balas and Zemel, 1980).
#pragma once

#include <cstdint>

#include "solve/core/incumbent.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// Afterwards the incumbent is settled, or `root` holds every set that is worth finding.
void presolve(Subproblem& root, Incumbent& incumbent, WorkCounter& counter, const Tuning& tuning,
              std::uint64_t seed);

}  // namespace maxexposure::solver

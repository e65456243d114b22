// The exact solver for a network with fragile roads.
//
// Whom a closed road exposes is only known from a search of the roads. But any known route shows that a point
// stays covered while that route's facility and roads stand. So the known routes make a network without
// roads, in which each loss exposes at least what it truly does: a **relaxation**. A round solves that, which
// gives a bound, and searches the roads without its losses, which gives a true value and new routes. A loss
// that has been tried has its true value in all later relaxations, so the two must meet. Israeli and Wood
// (2002) do this for one shortest path.
//
// Most rounds only have to find a loss that seems better than the best, so they are quick solves. An exact
// one follows when those find none, and ends at the first that it finds.
#pragma once

#include "solve/subsolve.hpp"

namespace maxexposure::solver {

/// As `solve`.
Result solve_by_routes(const Network& network, const SolveOptions& options, const Tuning& tuning,
                       const SubsolveOptions& subsolve);

}  // namespace maxexposure::solver

// Finds ties and runners-up near the best choices, and so is a local search for the preferred one.
//
// A **swap** takes one range out of the network and puts another in. One pass over the counts gives what all
// swaps expose under the choice's own worst loss: exactly for a k of 0, and else as a lower bound. Only the
// best are then weighed and trimmed.
#pragma once

#include "questions/siting/shortlist.hpp"
#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

/// Adds to a list that has a choice, with about this much work. It tries a few swaps even without any.
void list_neighbours(Weigher& weigher, Shortlist& list, Work work);

}  // namespace maxexposure::solver

// The choices next to the best one, and how much work they get.
#pragma once

#include "questions/siting/shortlist.hpp"
#include "questions/siting/site.hpp"
#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

/// Adds runners-up and ties to a list that has the best choice, which took the `main` work. Cases that are
/// asked for are proved, and all else gets a small part of that work.
void list_runners_up(Weigher& weigher, Shortlist& list, const SitingOptions& siting,
                     const SitingContext& context, Work main);

}  // namespace maxexposure::solver

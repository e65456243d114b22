// Recounts choices from the coverage alone.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/siting.hpp"
#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

/// All but their worths, costs and trips, and the status and the lower bound of their results. The first of
/// them has no changes. One pass over the groups serves three others. Once the run is stopped, it leaves
/// out the last ones if they would take long.
std::vector<SiteChoice> recount_choices(Weigher& weigher, std::span<const WeighedChoice> choices);

}  // namespace maxexposure::solver

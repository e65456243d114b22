// Answers what the rule of exposure and the solver ask of fragile roads, by searching them.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/fragile_roads.hpp"
#include "roads/closed_roads.hpp"
#include "roads/travel.hpp"

namespace maxexposure {

/// `parts` has what each asset closes, from the first after the travel's ranges: whole roads, of which none
/// is in two assets. `failed` has the ranges and the assets that are gone for good.
std::shared_ptr<const FragileRoads> fragile_roads_on(std::shared_ptr<const Travel> travel, double limit,
                                                     std::vector<std::vector<RoadPart>> parts,
                                                     std::span<const Index> failed = {});

}  // namespace maxexposure

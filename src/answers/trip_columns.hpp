// The columns by which a user can check the trips: each point's nearest facility and trip, and each place's
// leg.
#pragma once

#include <span>
#include <vector>

#include "answers/description.hpp"

namespace maxexposure {

/// For each point, or for each row of the ranges. None for a dataset without trips. By road, they are also
/// given for after the loss.
std::vector<MarkColumn> trip_columns(const Dataset& dataset, const Result& loss,
                                     std::span<const Index> unbuilt, bool are_of_points);

/// Each point's nearest facility and trip before a siting's changes, in a dataset with trips.
std::vector<MarkColumn> trip_columns_before(const Dataset& dataset, std::span<const Index> candidates);

}  // namespace maxexposure

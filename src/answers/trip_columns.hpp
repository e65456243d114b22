// The columns by which a user can check the trips: each point's nearest facility and trip, and each place's
// leg.
#pragma once

#include <span>
#include <vector>

#include "answers/description.hpp"

namespace maxexposure {

struct TripColumn {
  MarkColumn values;          // For each point, or for each row of the ranges.
  bool names_ranges = false;  // Whether the values are the numbers of ranges.
};

/// None for a dataset without trips. By road, they are also given for after the loss.
std::vector<TripColumn> trip_columns(const Dataset& dataset, const Result& loss,
                                     std::span<const Index> unbuilt, bool are_of_points);

}  // namespace maxexposure

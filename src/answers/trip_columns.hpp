// The columns by which a user can check the trips: each point's nearest facility and trip, and each place's
// leg.
#pragma once

#include <vector>

#include "answers/description.hpp"

namespace maxexposure {

struct TripColumn {
  MarkColumn values;          // For each point, or for each row of the ranges.
  bool names_ranges = false;  // Whether the values are the numbers of ranges.
};

/// Every answer by road has them, and with a travel table an overview does.
std::vector<TripColumn> trip_columns(const Dataset& dataset, const Description& answer, bool are_of_points);

}  // namespace maxexposure

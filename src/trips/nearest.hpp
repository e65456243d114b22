// Each point's trip from its nearest facility, by road or by a travel table, however long it is.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "dataset/trips.hpp"
#include "roads/forest.hpp"

namespace maxexposure {

// These take a dataset that has trips. Its failed ranges make none, and its failed roads are closed. Costs
// are as in its limits.

struct NearestTrips {
  std::vector<Trip> before;
  std::vector<Trip> after;  // The same after the loss. Empty where that takes nothing.
};
/// The `absent` ranges make no trips either.
NearestTrips nearest_trips(const Dataset& dataset, const Result& loss, std::span<const Index> absent = {},
                           const OnStep& on_step = nullptr);

struct NearestTwo {
  std::vector<Trip> first;
  std::vector<double> second;  // The cost without the first's range.
};
NearestTwo nearest_two(const Dataset& dataset, const OnStep& on_step);

/// A point's cost and its weight.
struct WeightedTrip {
  double cost;
  double weight;
};
struct TripFigures {
  std::optional<double> mean;
  std::optional<double> p90;  // The shortest that nine tenths of the weight stay within.
};
/// In the unit of the limits, over the trips that exist. None if those weigh nothing.
TripFigures figures_of(std::vector<WeightedTrip> trips, const Limits& limits);

}  // namespace maxexposure

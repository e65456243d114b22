#include "answers/trip_columns.hpp"

#include <cmath>
#include <utility>

#include "trips/nearest.hpp"

namespace maxexposure {
namespace {

void add_nearest(const char* range_name, const char* trip_name, std::span<const Trip> trips,
                 const Limits& limits, std::vector<MarkColumn>& columns) {
  MarkColumn ranges{.name = range_name, .is_whole = true, .values = {}, .names_ranges = true};
  MarkColumn costs{.name = trip_name, .is_whole = false, .values = {}};
  for (const Trip trip : trips) {
    ranges.values.push_back(trip.exists() ? trip.range : std::nan(""));
    costs.values.push_back(trip.exists() ? limits.told(trip.cost) : std::nan(""));
  }
  columns.push_back(std::move(ranges));
  columns.push_back(std::move(costs));
}

/// To the millimetre.
MarkColumn legs_of(std::span<const Spot> spots) {
  MarkColumn legs{.name = "mx_leg", .is_whole = false, .values = {}};
  for (const Spot spot : spots) legs.values.push_back(std::round(spot.leg * 1000) / 1000);
  return legs;
}

}  // namespace

std::vector<MarkColumn> trip_columns(const Dataset& dataset, const Result& loss,
                                     std::span<const Index> unbuilt, bool are_of_points) {
  const Travel* const travel = travel_of(dataset);
  std::vector<MarkColumn> columns;
  if (are_of_points && dataset.trips) {
    const NearestTrips trips = nearest_trips(dataset, loss, unbuilt);
    add_nearest("mx_nearest", "mx_trip", trips.before, dataset.trips->limits, columns);
    if (!trips.after.empty())
      add_nearest("mx_nearest_after", "mx_trip_after", trips.after, dataset.trips->limits, columns);
  }
  if (travel != nullptr)
    columns.push_back(legs_of(are_of_points ? travel->ends().points : travel->ends().facilities));
  return columns;
}

std::vector<MarkColumn> trip_columns_before(const Dataset& dataset, std::span<const Index> candidates) {
  std::vector<MarkColumn> columns;
  add_nearest("mx_nearest_before", "mx_trip_before", nearest_trips(dataset, {}, candidates).before,
              dataset.trips->limits, columns);
  return columns;
}

}  // namespace maxexposure

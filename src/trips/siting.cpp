// Siting for a dataset, whose trips are told for each choice, and break ties.
#include "maxexposure/siting.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "dataset/records.hpp"
#include "dataset/trips.hpp"
#include "model/exposure.hpp"
#include "questions/siting/site.hpp"
#include "support/sum.hpp"
#include "trips/nearest.hpp"

namespace maxexposure {
namespace {

solver::ChoiceTrips trips_without(const Dataset& dataset, std::span<const Index> absent,
                                  const OnStep& on_step) {
  const std::vector<Trip> nearest = nearest_trips(dataset, {}, absent, on_step).before;
  std::vector<WeightedTrip> trips(nearest.size());
  Sum unreached;
  for (Index point = 0; point < nearest.size(); ++point) {
    trips[point] = {.cost = nearest[point].cost, .weight = dataset.sources->weight_of(point)};
    if (!nearest[point].exists()) unreached.add(trips[point].weight);
  }
  const TripFigures figures = figures_of(std::move(trips), dataset.trips->limits);
  return {.mean = figures.mean, .p90 = figures.p90, .unreached_weight = unreached.value()};
}

/// As many as take a few tenths of a second, and a few however long they take.
std::size_t spare_trip_searches(const Dataset& dataset) {
  constexpr std::size_t kVisits = 2'000'000;
  const Travel* const travel = travel_of(dataset);
  const std::size_t size = dataset.coverage.point_count() + dataset.trips->listed.size() +
                           (travel != nullptr ? travel->graph().junction_count() : 0);
  return std::max<std::size_t>(kVisits / (size + 1), 8);
}

}  // namespace

Siting site(const Dataset& dataset, const SitingOptions& siting, const SolveOptions& options) {
  SolveOptions marked = options;
  marked.protected_ranges.insert(marked.protected_ranges.end(), dataset.protected_ranges.begin(),
                                 dataset.protected_ranges.end());
  marked.protected_ranges = sorted_set(marked.protected_ranges);
  solver::SitingContext context{
      .failed = dataset.failed_ranges, .ids = dataset.range_ids, .noun = dataset.range_noun};
  if (dataset.trips) {
    context.trips_without = [&](std::span<const Index> absent, const OnStep& on_step) {
      return trips_without(dataset, absent, on_step);
    };
    context.spare_trip_searches = spare_trip_searches(dataset);
  }
  Siting found = solver::site(dataset.coverage, siting, marked, {}, context);
  if (dataset.trips) found.travel_unit = dataset.trips->limits.unit;
  return found;
}

}  // namespace maxexposure

// Siting for a dataset, whose trips are told for each choice, and break ties.
#include "maxexposure/siting.hpp"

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

std::size_t quick_trip_searches(const Dataset& dataset) {
  constexpr std::size_t kVisits = 2'000'000;
  const Travel* const travel = travel_of(dataset);
  const std::size_t size = dataset.coverage.point_count() + dataset.trips->listed.size() +
                           (travel != nullptr ? travel->graph().junction_count() : 0);
  return kVisits / (size + 1);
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
    context.quick_trip_searches = quick_trip_searches(dataset);
  }
  Siting found = solver::site(dataset.coverage, siting, marked, {}, context);
  if (dataset.trips) found.travel_unit = dataset.trips->limits.unit;
  return found;
}

}  // namespace maxexposure

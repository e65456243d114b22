#include "trips/nearest.hpp"

#include <algorithm>
#include <utility>

#include "dataset/road_assets.hpp"
#include "model/exposure.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

std::vector<Index> with_failed(const Dataset& dataset, std::span<const Index> more) {
  std::vector<Index> ranges = Network(dataset.coverage).with_consequences(more);
  ranges.insert(ranges.end(), dataset.failed_ranges.begin(), dataset.failed_ranges.end());
  return ranges;
}

/// Of two that are as near, the first range.
std::vector<Trip> nearest_listed(const Dataset& dataset, std::span<const Index> gone) {
  const std::vector<char> is_gone = flags_of(dataset.coverage, gone);
  std::vector<Trip> nearest(dataset.coverage.point_count());
  for (const auto [point, range, cost] : dataset.trips->listed) {
    Trip& best = nearest[point];
    if (is_gone[range] == 0 && std::pair(cost, range) < std::pair(best.cost, best.range))
      best = {.range = range, .cost = cost};
  }
  return nearest;
}

std::vector<Trip> trips_in(const Forest& forest, std::size_t point_count) {
  std::vector<Trip> trips(point_count);
  for (Index point = 0; point < point_count; ++point) trips[point] = forest.trip_to(point);
  return trips;
}

}  // namespace

NearestTrips nearest_trips(const Dataset& dataset, const Result& loss, std::span<const Index> absent,
                           const OnStep& on_step) {
  std::vector<Index> gone = with_failed(dataset, absent);
  const Travel* const travel = travel_of(dataset);
  if (travel == nullptr) return {.before = nearest_listed(dataset, gone), .after = {}};

  const RoadAssets roads = road_assets_of(dataset);
  Forest forest(*travel, gone, roads.closed_by(gone), Trip::kNone, on_step);
  NearestTrips trips{.before = trips_in(forest, dataset.coverage.point_count()), .after = {}};
  if (loss.removed.empty() && !loss.closure) return trips;
  trips.after = trips.before;
  const std::vector<Index> lost = gone_in(dataset.coverage, loss_of(loss)).after;
  ClosedRoads closed = roads.closed_by(lost);
  if (loss.closure) closed = closed.with(ClosedRoads(loss.closure->parts));
  StepMeter meter(on_step, kSearchingStep, 1);
  for (const auto& [point, trip] : forest.changes(lost, closed, meter)) trips.after[point] = trip;
  return trips;
}

NearestTwo nearest_two(const Dataset& dataset, const OnStep& on_step) {
  const std::size_t point_count = dataset.coverage.point_count();
  NearestTwo found{.first = {}, .second = std::vector(point_count, Trip::kNone)};
  const Travel* const travel = travel_of(dataset);
  if (travel == nullptr) {
    found.first = nearest_listed(dataset, dataset.failed_ranges);
    const std::vector<char> has_failed = flags_of(dataset.coverage, dataset.failed_ranges);
    for (const auto [point, range, cost] : dataset.trips->listed) {
      if (has_failed[range] == 0 && range != found.first[point].range)
        found.second[point] = std::min(found.second[point], cost);
    }
    return found;
  }
  Forest forest(*travel, dataset.failed_ranges, road_assets_of(dataset).closed_by(dataset.failed_ranges),
                Trip::kNone, on_step);
  found.first = trips_in(forest, point_count);
  std::ranges::transform(found.first, found.second.begin(), &Trip::cost);
  StepMeter meter(on_step, "finding the next nearest facilities", dataset.coverage.first_asset());
  for (Index range = 0; range < dataset.coverage.first_asset(); ++range) {
    meter.report(range);
    for (const auto& [point, trip] : forest.changes({&range, 1}, {}, meter)) {
      if (found.first[point].range == range) found.second[point] = trip.cost;
    }
  }
  return found;
}

TripFigures figures_of(std::vector<WeightedTrip> trips, const Limits& limits) {
  constexpr double kShare = 0.9;
  std::erase_if(trips, [](const WeightedTrip& trip) { return trip.cost == Trip::kNone || trip.weight == 0; });
  if (trips.empty()) return {};
  std::ranges::sort(trips, {}, &WeightedTrip::cost);
  Sum total;
  Sum costs;
  for (const auto [cost, weight] : trips) {
    total.add(weight);
    costs.add(cost * weight);
  }
  Sum so_far;
  const auto last = std::ranges::find_if(trips, [&](const WeightedTrip& trip) {
    so_far.add(trip.weight);
    return so_far.value() >= kShare * total.value() * (1 - kDecimalTolerance);
  });
  return {.mean = costs.value() / total.value() / limits.unit_cost, .p90 = last->cost / limits.unit_cost};
}

}  // namespace maxexposure

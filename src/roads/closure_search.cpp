#include "roads/closure_search.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

#include "model/exposure.hpp"

namespace maxexposure {

ClosureSearch::ClosureSearch(const Travel& travel, double limit, std::span<const Index> failed_ranges,
                             ClosedRoads failed_roads, OnStep on_step)
    : travel_(travel),
      limit_(limit),
      failed_ranges_(sorted_set(failed_ranges)),
      failed_roads_(std::move(failed_roads)),
      on_step_(std::move(on_step)) {}

std::vector<Index> ClosureSearch::ranges_left(std::span<const Index> gone) const {
  std::vector<char> is_gone(travel_.ends().range_count);
  for (const std::span<const Index> list : {gone, std::span(failed_ranges_)}) {
    for (const Index range : list) {
      if (range < is_gone.size()) is_gone[range] = 1;
    }
  }
  std::vector<Index> left;
  for (Index range = 0; range < is_gone.size(); ++range) {
    if (is_gone[range] == 0) left.push_back(range);
  }
  return left;
}

bool ClosureSearch::is_much_like_last(std::span<const Index> gone) {
  constexpr std::size_t kLeastPerChange = 32;
  const std::vector<Index> last = std::exchange(last_gone_, sorted_set(gone));
  std::vector<Index> changes;
  std::ranges::set_symmetric_difference(last, last_gone_, std::back_inserter(changes));
  return kLeastPerChange * (1 + changes.size()) < gone.size();
}

Reaches& ClosureSearch::reaches_without(const ClosedRoads& closed) {
  if (!reaches_) reaches_.emplace(travel_, limit_);
  reaches_->close(closed.with(failed_roads_));
  return *reaches_;
}

std::vector<Index> ClosureSearch::short_of_supply(const Coverage& coverage, std::span<const Index> gone,
                                                  const ClosedRoads& closed, StepMeter& meter,
                                                  const Hooks& hooks) {
  Reaches& reaches = reaches_without(closed);
  std::vector<std::uint64_t> supplies(coverage.point_count());
  for (const Index range : ranges_left(gone)) {
    meter.attend();
    const Supply supply = coverage.supply_of(range);
    if (const Routes* const open = hooks.open_routes ? hooks.open_routes(range) : nullptr) {
      for (const Routes::End end : open->ends) supplies[end.point] += supply;
    } else {
      for (const Index point : reaches.points_of(range)) supplies[point] += supply;
    }
  }
  std::vector<Index> points;
  for (Index point = 0; point < supplies.size(); ++point) {
    if (supplies[point] < coverage.need_of(coverage.group_of(point))) points.push_back(point);
  }
  return points;
}

std::vector<Index> ClosureSearch::newly_exposed(const Coverage& coverage, std::span<const Index> gone,
                                                const ClosedRoads& closed, StepMeter& meter,
                                                const Hooks& hooks) {
  std::vector<Index> points;
  if (coverage.has_needs() || (!hooks.take && is_much_like_last(gone))) {
    points = short_of_supply(coverage, gone, closed, meter, hooks);
  } else {
    if (!forest_) forest_.emplace(travel_, failed_ranges_, failed_roads_, limit_, on_step_);
    for (const auto& [point, trip] : forest_->changes(gone, closed, meter, hooks.take)) {
      if (!trip.exists()) points.push_back(point);
    }
    std::ranges::sort(points);
  }
  const Network network(coverage);
  std::erase_if(points, [&](Index point) { return network.is_already_exposed(coverage.group_of(point)); });
  return points;
}

std::vector<Pair> ClosureSearch::parted_pairs(std::span<const Index> gone, const ClosedRoads& closed) {
  const std::vector<Index> ranges = ranges_left(gone);
  std::vector<std::vector<Index>> kept;
  kept.reserve(ranges.size());
  Reaches& after = reaches_without(closed);
  for (const Index range : ranges) kept.push_back(sorted_set(after.points_of(range)));

  std::vector<Pair> parted;
  Reaches& before = reaches_without({});
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    for (const Index point : before.points_of(ranges[i])) {
      if (!std::ranges::binary_search(kept[i], point)) parted.push_back({.point = point, .range = ranges[i]});
    }
  }
  return parted;
}

}  // namespace maxexposure

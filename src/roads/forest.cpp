#include "roads/forest.hpp"

#include <algorithm>

namespace maxexposure {

Forest::Forest(const Travel& travel, std::span<const Index> absent, ClosedRoads failed, double limit,
               const OnStep& on_step)
    : travel_(travel),
      graph_(travel.graph()),
      failed_(std::move(failed)),
      limit_(with_tolerance(limit)),
      queue_(graph_.usual_cost()),
      edge_bits_(graph_.edge_count()),
      is_gone_(travel.ends().range_count),
      is_listed_(travel.ends().points.size()) {
  StepMeter meter(on_step, kSearchingStep, graph_.junction_count());
  fill_large(labels_, graph_.junction_count(), {}, meter);
  for (const Index range : absent) {
    if (range < is_gone_.size()) is_gone_[range] = 1;
  }
  for (const Index edge : edges_of(graph_, failed_.parts())) edge_bits_[edge] = kFailed;
  for (Index facility = 0; facility < travel.ends().facilities.size(); ++facility) {
    edge_bits_[travel.facility(facility).edge] |= kHasFacility;
    start_at(facility, {});
  }
  spread([&](std::size_t visits) { meter.report(visits); });
}

bool Forest::improve(Index junction, const Label& label) {
  if (label.cost >= labels_[junction].cost || label.cost > limit_) return false;
  if (overwritten_) overwritten_->emplace_back(junction, labels_[junction]);
  labels_[junction] = label;
  return true;
}

void Forest::start_at(Index facility, const ClosedRoads& closed) {
  const Index range = travel_.ends().ranges[facility];
  if (is_gone_[range] != 0) return;
  const Travel::Stop& stop = travel_.facility(facility);
  travel_.for_each_link(stop, true, [&](const Travel::Link& link) {
    if (lets_pass(closed, stop.position, link.position) &&
        improve(link.junction, {.cost = link.cost, .range = range}))
      queue_.seed(link.junction, link.cost);
  });
}

void Forest::spread(const std::function<void(std::size_t)>& on_visits) {
  std::size_t visits = 0;
  queue_.drain([&](Index junction, double cost) {
    if (cost > labels_[junction].cost) return;
    if (++visits % StepMeter::kTurnsBetween == 0) on_visits(visits);
    const Index range = labels_[junction].range;
    for (const auto [neighbour, edge] : graph_.exits(junction)) {
      const double further = cost + graph_.cost(edge);
      if (!is_closed(edge) && improve(neighbour, {.cost = further, .edge = edge, .range = range}))
        queue_.push(neighbour, further);
    }
  });
}

Trip Forest::trip_to(Index point, const ClosedRoads& closed) const {
  const Travel::Stop& stop = travel_.point(point);
  Trip best;
  const auto offer = [&](Trip trip, double from) {
    if (trip.cost < best.cost && trip.cost <= limit_ &&
        (!is_closed(stop.edge) || lets_pass(closed, from, stop.position)))
      best = trip;
  };
  travel_.for_each_link(stop, false, [&](const Travel::Link& link) {
    const Label& label = labels_[link.junction];
    offer({.range = label.range, .cost = label.cost + link.cost}, link.position);
  });
  if ((edge_bits_[stop.edge] & kHasFacility) == 0) return best;
  for (const Index facility : travel_.facilities_on(stop.edge)) {
    const Index range = travel_.ends().ranges[facility];
    const Travel::Stop& start = travel_.facility(facility);
    if (is_gone_[range] == 0)
      offer({.range = range, .cost = travel_.direct_cost(start, stop)}, start.position);
  }
  return best;
}

void Forest::cut(Index junction) {
  if (labels_[junction].cost < Trip::kNone) cut_.emplace_back(junction, std::exchange(labels_[junction], {}));
}

/// The ends that are reached along the edge, or from a facility that may be on it.
void Forest::cut_below(Index edge) {
  for (const Index end : {graph_.tail(edge), graph_.head(edge)}) {
    if (labels_[end].edge == edge || labels_[end].edge == kFromFacility) cut(end);
  }
}

/// Finds the best way into a junction that was cut off, from a neighbour or a facility.
void Forest::reenter(Index junction, const ClosedRoads& closed) {
  const std::span arcs = graph_.all_arcs(junction);
  const std::size_t exit_count = graph_.exits(junction).size();
  bool is_improved = false;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const auto [neighbour, edge] = arcs[i];
    if ((edge_bits_[edge] & kHasFacility) != 0) {
      for (const Index facility : travel_.facilities_on(edge)) start_at(facility, closed);
    }
    const Label& before = labels_[neighbour];
    if (before.cost == Trip::kNone || is_closed(edge) || (i < exit_count && graph_.is_one_way(edge)))
      continue;
    is_improved |=
        improve(junction, {.cost = before.cost + graph_.cost(edge), .edge = edge, .range = before.range});
  }
  if (is_improved) queue_.seed(junction, labels_[junction].cost);
}

/// The points at the junctions that were cut off, and on these edges.
std::vector<Forest::Change> Forest::gather(std::span<const Index> edges, const ClosedRoads& closed) {
  std::vector<Change> found;
  const auto add_points_at = [&](Index junction) {
    for (const Travel::Arrival& each : travel_.arrivals_from(junction)) {
      if (std::exchange(is_listed_[each.point], 1) == 0)
        found.push_back({.point = each.point, .trip = trip_to(each.point, closed)});
    }
  };
  for (const auto& [junction, label] : cut_) add_points_at(junction);
  for (const Index edge : edges) add_points_at(graph_.tail(edge));
  for (const Change& each : found) is_listed_[each.point] = 0;
  return found;
}

void Forest::try_putting_back(Index range, const ClosedRoads& closed, std::span<const Change> changes,
                              StepMeter& meter, const TakeRegained& take) {
  is_gone_[range] = 0;
  auto& overwritten = overwritten_.emplace();
  for (const Index facility : travel_.facilities_of(range)) start_at(facility, closed);
  spread([&](std::size_t /*visits*/) { meter.attend(); });
  for (const auto& [point, trip] : changes) {
    if (!trip.exists() && trip_to(point, closed).exists()) take(range, point);
  }
  for (; !overwritten.empty(); overwritten.pop_back())
    labels_[overwritten.back().first] = overwritten.back().second;
  overwritten_.reset();
  is_gone_[range] = 1;
}

std::vector<Forest::Change> Forest::changes(std::span<const Index> removed, const ClosedRoads& closed,
                                            StepMeter& meter, const TakeRegained& take) {
  std::vector<Index> edges = edges_of(graph_, closed.parts());  // And then those with a lost facility.
  for (const Index edge : edges) edge_bits_[edge] |= kClosed;
  std::vector<Index> lost;
  for (const Index range : removed) {
    if (range >= is_gone_.size() || std::exchange(is_gone_[range], 1) != 0) continue;
    lost.push_back(range);
    for (const Index facility : travel_.facilities_of(range))
      edges.push_back(travel_.facility(facility).edge);
  }
  for (const Index edge : edges) cut_below(edge);
  // NOLINTNEXTLINE(modernize-loop-convert): a cut adds to the list.
  for (std::size_t i = 0; i < cut_.size(); ++i) {
    if ((i + 1) % StepMeter::kTurnsBetween == 0) meter.attend();
    for (const auto [neighbour, edge] : graph_.exits(cut_[i].first)) {
      if (labels_[neighbour].edge == edge) cut(neighbour);
    }
  }
  for (const auto& [junction, label] : cut_) reenter(junction, closed);
  spread([&](std::size_t /*visits*/) { meter.attend(); });

  std::vector<Change> found = gather(edges, closed);
  for (const Index range : take ? lost : std::vector<Index>())
    try_putting_back(range, closed, found, meter, take);

  for (const auto& [junction, label] : cut_) labels_[junction] = label;
  cut_.clear();
  for (const Index edge : edges) edge_bits_[edge] &= kHasFacility | kFailed;
  for (const Index range : lost) is_gone_[range] = 0;
  return found;
}

}  // namespace maxexposure

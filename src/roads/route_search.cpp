#include "roads/route_search.hpp"

#include <cmath>
#include <limits>
#include <utility>

namespace maxexposure {

RouteSearch::RouteSearch(const Travel& travel, double limit, std::span<const Index> road_of_edge)
    : travel_(travel),
      road_of_edge_(road_of_edge),
      beyond_(std::nextafter(with_tolerance(limit), std::numeric_limits<double>::infinity())),
      is_closed_(travel.graph().edge_count()),
      queue_(travel.graph().usual_cost()),
      junctions_(travel.graph().junction_count(), {.cost = beyond_}),
      points_(travel.ends().points.size(), {.cost = beyond_}) {}

void RouteSearch::close(ClosedRoads closed) {
  for (const Index edge : closed_edges_) is_closed_[edge] = 0;
  closed_ = std::move(closed);
  closed_edges_ = edges_of(travel_.graph(), closed_.parts());
  for (const Index edge : closed_edges_) is_closed_[edge] = 1;
}

Index RouteSearch::after_edge(Index crossing, Index edge) {
  const Index road = road_of_edge_.empty() ? Routes::kNone : road_of_edge_[edge];
  const bool is_on_it = crossing != Routes::kNone && routes_.crossings[crossing].road == road;
  if (road == Routes::kNone || is_on_it) return crossing;
  routes_.crossings.push_back({.road = road, .previous = crossing});
  return static_cast<Index>(routes_.crossings.size() - 1);
}

bool RouteSearch::try_way(const Travel::Stop& stop, double position, Label route, Label& best) {
  if (route.cost >= best.cost) return false;
  if (is_closed_[stop.edge] != 0 && !closed_.lets_pass(stop.position, position)) return false;
  // A place at the very end of a bridge does without it.
  if (position != stop.position) route.crossing = after_edge(route.crossing, stop.edge);
  best = route;
  return true;
}

void RouteSearch::arrive(Index point, double position, Label route) {
  const bool is_new = points_[point].cost >= beyond_;
  if (try_way(travel_.point(point), position, route, points_[point]) && is_new)
    routes_.ends.push_back({.point = point, .crossing = Routes::kNone});
}

void RouteSearch::start_at(const Travel::Stop& facility) {
  travel_.for_each_link(facility, true, [&](const Travel::Link& link) {
    if (try_way(facility, link.position, {.cost = link.cost}, junctions_[link.junction]))
      queue_.seed(link.junction, link.cost);
  });
  for (const Travel::Arrival& each : travel_.arrivals_from(travel_.graph().tail(facility.edge)))
    arrive(each.point, facility.position, {.cost = travel_.direct_cost(facility, travel_.point(each.point))});
}

void RouteSearch::spread() {
  const RoadGraph& graph = travel_.graph();
  queue_.drain([&](Index junction, double cost) {
    if (cost > junctions_[junction].cost) return;
    reached_.push_back(junction);
    const Index crossing = junctions_[junction].crossing;
    for (const auto [neighbour, edge] : graph.exits(junction)) {
      const double further = cost + graph.cost(edge);
      if (further >= junctions_[neighbour].cost || is_closed_[edge] != 0) continue;
      junctions_[neighbour] = {.cost = further, .crossing = after_edge(crossing, edge)};
      queue_.push(neighbour, further);
    }
  });
}

void RouteSearch::arrive_from(Index junction) {
  const Label label = std::exchange(junctions_[junction], {.cost = beyond_});
  for (const Travel::Arrival& each : travel_.arrivals_from(junction)) {
    if (label.cost + each.cost >= points_[each.point].cost) continue;
    // The arrival does not say by which end of its edge it comes, and a loop has both here.
    travel_.for_each_link(travel_.point(each.point), false, [&](const Travel::Link& link) {
      if (link.junction == junction)
        arrive(each.point, link.position, {.cost = label.cost + link.cost, .crossing = label.crossing});
    });
  }
}

Routes RouteSearch::from(Index range) {
  for (const Index facility : travel_.facilities_of(range)) start_at(travel_.facility(facility));
  spread();
  for (const Index junction : reached_) arrive_from(junction);
  reached_.clear();
  for (Routes::End& end : routes_.ends)
    end.crossing = std::exchange(points_[end.point], {.cost = beyond_}).crossing;
  return std::exchange(routes_, {});
}

}  // namespace maxexposure

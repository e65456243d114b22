#include "roads/reaches.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

namespace maxexposure {

// Backwards, the costs of a trip add up in another order, so the limit gets a second tolerance.
Reaches::Reaches(const Travel& travel, double limit)
    : travel_(travel),
      beyond_(std::nextafter(with_tolerance(with_tolerance(limit)), std::numeric_limits<double>::infinity())),
      search_(travel, limit),
      points_(travel.ends().range_count),
      queue_(travel.graph().usual_cost()),
      costs_(travel.graph().junction_count(), beyond_) {}

void Reaches::close(ClosedRoads closed) {
  const auto ends_of = [](RoadPart part) { return std::pair(part.from, part.to); };
  std::vector<RoadPart> changed;
  std::ranges::set_symmetric_difference(closed.parts(), search_.closed().parts(), std::back_inserter(changed),
                                        {}, ends_of, ends_of);
  if (changed.empty()) return;
  forget_ranges_near(edges_of(travel_.graph(), changed));
  search_.close(std::move(closed));
}

std::span<const Index> Reaches::points_of(Index range) {
  std::optional<std::vector<Index>>& points = points_[range];
  if (!points) {
    const Routes routes = search_.from(range);
    points.emplace(routes.ends.size());
    std::ranges::transform(routes.ends, points->begin(), &Routes::End::point);
  }
  return *points;
}

std::vector<Index> Reaches::search_back_from(std::span<const Index> edges) {
  const RoadGraph& graph = travel_.graph();
  for (const Index edge : edges) {
    for (const Index end : {graph.tail(edge), graph.head(edge)}) {
      if (std::exchange(costs_[end], 0) > 0) queue_.seed(end, 0);
    }
  }
  std::vector<Index> reached;
  queue_.drain([&](Index junction, double cost) {
    if (cost > costs_[junction]) return;
    reached.push_back(junction);
    const auto go_back = [&](RoadGraph::Arc arc) {
      const double further = cost + graph.cost(arc.edge);
      if (further >= costs_[arc.neighbour]) return;
      costs_[arc.neighbour] = further;
      queue_.push(arc.neighbour, further);
    };
    for (const RoadGraph::Arc arc : graph.exits(junction)) {
      if (!graph.is_one_way(arc.edge)) go_back(arc);
    }
    for (const RoadGraph::Arc arc : graph.one_way_entries(junction)) go_back(arc);
  });
  return reached;
}

void Reaches::forget_ranges_near(std::span<const Index> edges) {
  const std::vector<Index>& ranges = travel_.ends().ranges;
  const std::vector<Index> reached = search_back_from(edges);
  for (Index facility = 0; facility < ranges.size(); ++facility) {
    travel_.for_each_link(travel_.facility(facility), true, [&](const Travel::Link& link) {
      if (link.cost + costs_[link.junction] < beyond_) points_[ranges[facility]].reset();
    });
  }
  for (const Index junction : reached) costs_[junction] = beyond_;
  // A facility on a long edge may reach neither of its ends.
  for (const Index edge : edges) {
    for (const Index facility : travel_.facilities_on(edge)) points_[ranges[facility]].reset();
  }
}

}  // namespace maxexposure

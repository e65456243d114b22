// One search backwards from all points with weight finds the junctions that reach any within the limit. So a
// town's candidates are looked for around the town, however far its file of roads goes on.
#include "load/candidates/road_places.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <queue>
#include <set>
#include <utility>

#include "support/step_meter.hpp"

namespace maxexposure {

UsableRoads::UsableRoads(const Travel& travel, const Sources& sources, double limit, const Effort& effort)
    : travel_(travel),
      sources_(sources),
      limit_(limit),
      effort_(effort),
      is_joinable_(joinable_segments(travel.roads(), effort.on_step)),
      to_points_(travel.graph().junction_count(), std::numeric_limits<double>::infinity()) {
  search_back_from_points();
}

void UsableRoads::search_back_from_points() {
  using Label = std::pair<double, Index>;
  const RoadGraph& graph = travel_.graph();
  std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
  const auto reach = [&](Index junction, double cost) {
    if (cost > with_tolerance(limit_) || cost >= to_points_[junction]) return;
    to_points_[junction] = cost;
    queue.emplace(cost, junction);
  };
  StepMeter meter(effort_.on_step, kPlacingStep, graph.junction_count());
  for (Index junction = 0; junction < graph.junction_count(); ++junction) {
    for (const auto [point, cost] : travel_.arrivals_from(junction)) {
      if (sources_.weight_of(point) > 0) reach(junction, cost);
    }
  }
  for (std::size_t turn = 0; !queue.empty(); ++turn) {
    meter.count(turn);
    const auto [cost, junction] = queue.top();
    queue.pop();
    if (cost > to_points_[junction]) continue;
    for (const auto [neighbour, edge] : graph.all_arcs(junction)) {
      if (!graph.is_one_way(edge) || graph.head(edge) == junction) reach(neighbour, cost + graph.cost(edge));
    }
  }
}

bool UsableRoads::is_usable(Index edge) const {
  return is_joinable_[travel_.graph().first_corner(edge)] != 0;
}

double UsableRoads::weight_beside(Index junction) const {
  double weight = 0;
  for (const Travel::Arrival& each : travel_.arrivals_from(junction))
    weight += sources_.weight_of(each.point);
  return weight;
}

/// A point may lie on an edge that is so long that neither end reaches it.
bool UsableRoads::is_near_points(Index edge) const {
  const Index tail = travel_.graph().tail(edge);
  return std::isfinite(to_points_[tail]) || std::isfinite(to_points_[travel_.graph().head(edge)]) ||
         weight_beside(tail) > 0;
}

double UsableRoads::usual_reach() const {
  const RoadGraph& graph = travel_.graph();
  const RoadNetwork& network = travel_.roads().network;
  double metres = 0;
  double cost = 0;
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (!is_usable(edge) || !is_near_points(edge)) continue;
    metres += graph.cost(edge) / network.roads[network.road_at(graph.first_corner(edge))].pace;
    cost += graph.cost(edge);
  }
  return cost > 0 ? limit_ * metres / cost : 0;
}

UsableRoads::Junctions UsableRoads::junctions() const {
  constexpr std::size_t kLeastWays = 3;
  const RoadGraph& graph = travel_.graph();
  const RoadNetwork& network = travel_.roads().network;
  StepMeter meter(effort_.on_step, kPlacingStep, graph.junction_count());
  Junctions found;
  for (Index junction = 0; junction < graph.junction_count(); ++junction) {
    meter.count(junction);
    if (!std::isfinite(to_points_[junction])) continue;
    // A file may have a line for each direction of a street. Both lead to one vertex, and are one way.
    std::set<Index> next_vertices;
    Index own_corner = 0;
    for (const RoadGraph::Arc arc : graph.all_arcs(junction)) {
      if (!is_usable(arc.edge)) continue;
      if (graph.tail(arc.edge) == junction) {
        own_corner = graph.first_corner(arc.edge);
        next_vertices.insert(network.corners[own_corner + 1]);
      }
      if (graph.head(arc.edge) == junction) {
        own_corner = graph.last_corner(arc.edge);
        next_vertices.insert(network.corners[own_corner - 1]);
      }
    }
    if (next_vertices.size() < kLeastWays) continue;
    found.places.push_back(network.places[network.corners[own_corner]]);
    found.weights.push_back(weight_beside(junction));
  }
  return found;
}

std::vector<SquareGrid::Square> UsableRoads::crossed_squares(const SquareGrid& grid, double spacing) const {
  constexpr double kLooksPerSquare = 4;  // A road that only cuts a corner may be missed.
  const RoadGraph& graph = travel_.graph();
  const RoadNetwork& network = travel_.roads().network;
  StepMeter meter(effort_.on_step, kPlacingStep, graph.edge_count());
  std::set<SquareGrid::Square> squares;
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (!is_usable(edge) || !is_near_points(edge)) continue;
    meter.report(edge);
    for (Index corner = graph.first_corner(edge); corner < graph.last_corner(edge); ++corner) {
      const Segment segment = network.segment(corner);
      const double length = network.metres_between(corner, corner + 1) / spacing;
      check_candidate_count(static_cast<std::size_t>(std::min(length, 1e15)));
      const int steps = 1 + static_cast<int>(kLooksPerSquare * length);
      for (int step = 0; step <= steps; ++step)
        squares.insert(grid.square_at(segment.at(static_cast<double>(step) / steps)));
      check_candidate_count(squares.size());
    }
  }
  return {squares.begin(), squares.end()};
}

std::vector<Point> UsableRoads::spots_in(const SquareGrid& grid, double spacing) const {
  std::vector<Point> centres;
  for (const SquareGrid::Square square : crossed_squares(grid, spacing))
    centres.push_back(grid.centre_of(square));
  const RoadNetwork& network = travel_.roads().network;
  std::set<std::pair<double, double>> seen;
  std::vector<Point> places;
  for (const Spot spot : join(centres)) {
    Point place = network.place_at(spot.position);
    if (network.is_on_earth) place.x = std::remainder(place.x, 360);
    if (seen.emplace(place.x, place.y).second) places.push_back(place);
  }
  return places;
}

std::vector<Spot> UsableRoads::join(std::span<const Point> places) const {
  return places.empty() ? std::vector<Spot>() : join_places(travel_.roads(), is_joinable_, places, effort_);
}

}  // namespace maxexposure

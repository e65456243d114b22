#include "roads/loose_ends.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "geometry/predicates.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

struct NearSpot {
  double position;
  double metres;
};

/// The nearest spot of each road that comes this near to the vertex, and does not pass through it there.
std::vector<NearSpot> roads_near(const RoadNetwork& network, const SegmentIndex& index, Index vertex,
                                 double metres) {
  const Surroundings around(network.places[vertex], network.is_on_earth);
  std::map<std::size_t, NearSpot> by_road;
  std::vector<std::size_t> joined;
  index.for_each_in(around.box_within(metres), [&](Index number, const Segment& segment) {
    const auto [share, squared_distance] = around.foot_on(segment);
    const NearSpot spot{.position = number + share, .metres = std::sqrt(squared_distance)};
    const bool is_joined = network.corners[number] == vertex || network.corners[number + 1] == vertex;
    if (is_joined) return joined.push_back(network.road_at(number));
    if (spot.metres > metres) return;
    NearSpot& best = by_road.try_emplace(network.road_at(number), spot).first->second;
    if (spot.metres < best.metres) best = spot;
  });
  for (const std::size_t road : joined) by_road.erase(road);
  std::vector<NearSpot> spots;
  spots.reserve(by_road.size());
  for (const auto& [road, spot] : by_road) spots.push_back(spot);
  return spots;
}

std::optional<Point> crossing_of(const Roads& roads, Index number) {
  const Segment own = roads.network.segment(number);
  const auto parts = [](const Segment& line, const Segment& other) {
    return side_of(line.from, line.to, other.from) * side_of(line.from, line.to, other.to) < 0;
  };
  const std::vector<Index>& corners = roads.network.corners;
  std::optional<Point> found;
  roads.index.for_each_in(box_of(own), [&](Index another, const Segment& other) {
    const auto is_own = [&](Index vertex) {
      return vertex == corners[number] || vertex == corners[number + 1];
    };
    if (!found && !is_own(corners[another]) && !is_own(corners[another + 1]) && parts(own, other) &&
        parts(other, own))
      found = own.from;
  });
  return found;
}

void look_at_end(const Roads& roads, Index corner, Index junction, double metres, Looseness& found) {
  if (roads.graph.all_arcs(junction).size() > 1) return;
  const Index vertex = roads.network.corners[corner];
  const std::vector<NearSpot> spots = roads_near(roads.network, roads.index, vertex, metres);
  if (spots.empty()) return;
  ++found.near_ends;
  found.widest_gap = std::max(found.widest_gap, std::ranges::min(spots, {}, &NearSpot::metres).metres);
  found.near_place = roads.network.places[vertex];
}

}  // namespace

RoadNetwork with_ends_joined(const RoadNetwork& network, double metres, const Effort& effort) {
  struct Link {
    Road road;
    std::array<Index, 2> vertices;
  };
  const SegmentIndex index(network, effort);
  StepMeter meter(effort.on_step, kLinkingStep, network.roads.size());
  RoadNetwork joined{
      .is_on_earth = network.is_on_earth, .places = network.places, .corners = {}, .roads = {}};
  std::map<double, Index> new_vertices;  // By their positions.
  const auto vertex_at = [&](double position) {
    if (position == std::floor(position)) return network.corners[static_cast<Index>(position)];
    const auto [found, is_new] = new_vertices.try_emplace(position, static_cast<Index>(joined.places.size()));
    Point place = network.place_at(position);
    if (network.is_on_earth) place.x = std::remainder(place.x, 360);
    if (is_new) joined.places.push_back(place);
    return found->second;
  };

  std::vector<Link> links;
  for (std::size_t number = 0; number < network.roads.size(); ++number) {
    meter.count(number);
    const Road& road = network.roads[number];
    for (const Index end : {network.corners[road.first], network.corners[network.last_corner(number)]}) {
      for (const NearSpot spot : roads_near(network, index, end, metres)) {
        links.push_back({.road = {.row = road.row, .pace = road.pace, .is_joinable = false},
                         .vertices = {end, vertex_at(spot.position)}});
      }
    }
  }

  auto next = new_vertices.begin();
  std::vector<Index> vertices;
  for (std::size_t number = 0; number < network.roads.size(); ++number) {
    vertices.clear();
    for (Index corner = network.roads[number].first; corner <= network.last_corner(number); ++corner) {
      for (; next != new_vertices.end() && next->first < corner; ++next) vertices.push_back(next->second);
      vertices.push_back(network.corners[corner]);
    }
    joined.add(network.roads[number], vertices);
  }
  for (const Link& link : links) joined.add(link.road, link.vertices);
  return joined;
}

Looseness looseness_of(const Roads& roads, double metres) {
  constexpr std::size_t kSampleSize = 2000;
  constexpr Index kMostSegments = 50;
  const RoadNetwork& network = roads.network;
  const RoadGraph& graph = roads.graph;
  Looseness found;
  for (std::size_t road = 0; road < network.roads.size(); road += 1 + network.roads.size() / kSampleSize) {
    ++found.roads;
    const Index first = network.roads[road].first;
    const Index last = network.last_corner(road);
    look_at_end(roads, first, graph.tail(graph.edge_at(first)), metres, found);
    look_at_end(roads, last, graph.head(graph.edge_at(last)), metres, found);
    for (Index segment = first; segment < std::min(last, first + kMostSegments); ++segment) {
      const std::optional<Point> place = crossing_of(roads, segment);
      if (!place) continue;
      ++found.crossing;
      found.crossing_place = *place;
      break;
    }
  }
  return found;
}

}  // namespace maxexposure

#include "roads/loose_ends.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>

#include "geometry/predicates.hpp"
#include "support/disjoint_sets.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

struct NearSpot {
  Index segment;
  double position;
  double metres;
};

/// Finds the roads that an end just misses. Roads that meet within twice the distance, at a vertex or by an
/// earlier link, are one group. One link to a group is enough, and more would lead round a short closed road.
class Gaps {
 public:
  /// The first two must outlive it.
  Gaps(const RoadNetwork& network, const SegmentIndex& index, double metres, Index first_barrier_side)
      : network_(network), index_(index), metres_(metres), first_barrier_side_(first_barrier_side) {}

  /// The nearest spot of each group but its own, with the nearest of all first.
  [[nodiscard]] std::vector<NearSpot> at(Index end) const {
    const Surroundings around(network_.places[network_.corners[end]], network_.is_on_earth);
    std::vector<NearSpot> spots;
    DisjointSets groups = groups_at(end, around, spots);
    std::vector<std::size_t> order(spots.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return spots[i].metres; });
    std::vector<NearSpot> missed;
    for (const std::size_t i : order) {
      if (spots[i].metres > metres_ || groups.root_of(i) == groups.root_of(spots.size()) ||
          network_.road_at(spots[i].segment) == network_.road_at(end))
        continue;
      missed.push_back(spots[i]);
      groups.unite(i, spots.size());
    }
    return missed;
  }

  void add_link(Index end, const NearSpot& spot) { links_.emplace(spot.segment, network_.corners[end]); }

 private:
  /// Fills `spots` with that of each segment around. They are the members, and after them the end itself.
  DisjointSets groups_at(Index end, const Surroundings& around, std::vector<NearSpot>& spots) const {
    index_.for_each_in(around.box_within(2 * metres_), [&](Index number, const Segment& segment) {
      const auto [share, squared_distance] = around.foot_on(segment);
      spots.push_back({.segment = number, .position = number + share, .metres = std::sqrt(squared_distance)});
    });
    DisjointSets groups(spots.size() + 1);
    std::map<std::tuple<Index, double, double>, std::size_t> first_at;
    const auto meet = [&](std::size_t member, Index vertex) {
      const Point place = network_.places[vertex];
      if (network_.metres(around.place(), place) > 2 * metres_) return;
      // The two sides of a barrier count as one vertex here, so that no link opens it.
      const std::tuple key(std::min(vertex, first_barrier_side_), place.x, place.y);
      groups.unite(member, first_at.try_emplace(key, member).first->second);
    };
    meet(spots.size(), network_.corners[end]);
    for (std::size_t i = 0; i < spots.size(); ++i) {
      const Index segment = spots[i].segment;
      meet(i, network_.corners[segment]);
      meet(i, network_.corners[segment + 1]);
      for (auto [link, last] = links_.equal_range(segment); link != last; ++link) meet(i, link->second);
    }
    return groups;
  }

  const RoadNetwork& network_;
  const SegmentIndex& index_;
  double metres_;
  Index first_barrier_side_;
  std::multimap<Index, Index> links_;  // From a segment to the vertices that are linked to it.
};

/// The corners of those that miss a road, with the narrowest gap first.
std::vector<std::pair<double, Index>> loose_ends_of(const RoadNetwork& network, const Gaps& gaps,
                                                    StepMeter& meter) {
  std::vector<std::pair<double, Index>> ends;
  for (std::size_t road = 0; road < network.roads.size(); ++road) {
    meter.report(road);
    for (const Index end : {network.roads[road].first, network.last_corner(road)}) {
      if (const std::vector<NearSpot> spots = gaps.at(end); !spots.empty())
        ends.emplace_back(spots[0].metres, end);
    }
  }
  std::ranges::sort(ends);
  return ends;
}

std::optional<Point> crossing_of(const Roads& roads, Index number) {
  const Segment own = roads.network.segment(number);
  const auto parts = [](const Segment& line, const Segment& ends) {
    return side_of(line.from, line.to, ends.from) * side_of(line.from, line.to, ends.to) < 0;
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
  const std::vector<NearSpot> spots = Gaps(roads.network, roads.index, metres, kNoBarriers).at(corner);
  if (spots.empty()) return;
  ++found.near_ends;
  found.near_place = roads.network.places[roads.network.corners[corner]];
}

}  // namespace

RoadNetwork with_ends_joined(const RoadNetwork& network, double metres, Index first_barrier_side,
                             const Effort& effort) {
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

  Gaps gaps(network, index, metres, first_barrier_side);
  std::vector<Link> links;
  for (const auto& [gap, end] : loose_ends_of(network, gaps, meter)) {
    meter.attend();
    const Road& road = network.roads[network.road_at(end)];
    for (const NearSpot& spot : gaps.at(end)) {
      gaps.add_link(end, spot);
      links.push_back({.road = {.row = road.row, .pace = road.pace, .is_joinable = false},
                       .vertices = {network.corners[end], vertex_at(spot.position)}});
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

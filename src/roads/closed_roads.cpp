#include "roads/closed_roads.hpp"

#include <algorithm>
#include <utility>

#include "geometry/edge_index.hpp"

namespace maxexposure {
namespace {

/// Adds a part, or lengthens the last.
void extend(std::vector<RoadPart>& parts, RoadPart part) {
  if (parts.empty() || part.from > parts.back().to || part.from < parts.back().from)
    return parts.push_back(part);
  parts.back().to = std::max(parts.back().to, part.to);
}

/// Between two spots where the segment meets the boundary, it is all inside or all outside.
void add_parts_in(const EdgeIndex& polygon, Index number, const Segment& segment, std::vector<double>& shares,
                  std::vector<RoadPart>& parts) {
  polygon.find_meetings(segment.from, segment.to, shares);
  std::ranges::sort(shares);
  const auto add_if_inside = [&](double from, double to) {
    if (from < to && polygon.reaches(segment.at((from + to) / 2)))
      extend(parts, {.from = number + from, .to = number + to});
  };
  double last = 0;
  for (const double share : shares) {
    add_if_inside(std::exchange(last, share), share);
    extend(parts, {.from = number + share, .to = number + share});
  }
  add_if_inside(last, 1);
}

}  // namespace

ClosedRoads::ClosedRoads(std::vector<RoadPart> parts) {
  std::ranges::sort(parts, {}, &RoadPart::from);
  for (const RoadPart part : parts) extend(parts_, part);
}

bool ClosedRoads::lets_pass(double a, double b) const {
  const auto next = std::ranges::lower_bound(parts_, std::min(a, b), {}, &RoadPart::to);
  return a == b || next == parts_.end() || next->from > std::max(a, b);
}

ClosedRoads ClosedRoads::with(const ClosedRoads& other) const {
  std::vector<RoadPart> both = parts_;
  both.insert(both.end(), other.parts_.begin(), other.parts_.end());
  return ClosedRoads(std::move(both));
}

std::vector<Index> edges_of(const RoadGraph& graph, std::span<const RoadPart> parts) {
  std::vector<Index> edges;
  for (const auto [from, to] : parts) {
    Index edge = graph.edge_at(from);
    if (edge > 0 && graph.last_corner(edge - 1) == from) --edge;
    for (; edge < graph.edge_count() && graph.first_corner(edge) <= to; ++edge) edges.push_back(edge);
  }
  return edges;
}

ClosedRoads RoadAssets::closed_by(std::span<const Index> gone) const {
  std::vector<RoadPart> closed;
  for (const Index each : gone) {
    if (!is_road(each)) continue;
    const std::vector<RoadPart>& own = parts[each - first_asset];
    closed.insert(closed.end(), own.begin(), own.end());
  }
  return ClosedRoads(std::move(closed));
}

ClosedRoads whole_roads(const RoadNetwork& network, const std::vector<char>& is_closed) {
  std::vector<RoadPart> parts;
  for (std::size_t road = 0; road < network.roads.size() && !is_closed.empty(); ++road) {
    if (is_closed[network.roads[road].row] == 0) continue;
    parts.push_back({.from = static_cast<double>(network.roads[road].first),
                     .to = static_cast<double>(network.last_corner(road))});
  }
  return ClosedRoads(std::move(parts));
}

ClosedRoads roads_within(const Roads& roads, std::span<const PolygonPart> polygons,
                         const std::vector<char>& is_spared) {
  const RoadNetwork& network = roads.network;
  std::vector<RoadPart> parts;
  std::vector<double> shares;
  for (const PolygonPart& polygon : polygons) {
    const EdgeIndex edges({&polygon, 1}, network.corners.size() + polygon.shell.size());
    roads.index.for_each_run_in(edges.bounds(), [&](const SegmentIndex::Run& run, double shift) {
      const Box<2> box = run.box.moved(-shift);
      if (edges.may_cross(box)) {
        for (Index number = run.first; number < run.end; ++number)
          add_parts_in(edges, number, network.segment(number).moved(-shift), shares, parts);
      } else if (edges.reaches({.x = box.low[0], .y = box.low[1]})) {
        parts.push_back({.from = 1.0 * run.first, .to = 1.0 * run.end});
      }
    });
  }
  if (!is_spared.empty()) {
    std::erase_if(parts, [&](RoadPart part) {
      return is_spared[network.roads[network.road_at(static_cast<Index>(part.from))].row] != 0;
    });
  }
  return ClosedRoads(std::move(parts));
}

}  // namespace maxexposure

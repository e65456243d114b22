#include "roads/graph.hpp"

#include <algorithm>
#include <numeric>

#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

double median_of_sample(std::span<const double> costs) {
  constexpr std::size_t kSampleSize = 1000;
  std::vector<double> sample;
  for (std::size_t edge = 0; edge < costs.size(); edge += 1 + costs.size() / kSampleSize) {
    if (costs[edge] > 0) sample.push_back(costs[edge]);
  }
  std::ranges::sort(sample);
  return sample.empty() ? 1 : sample[sample.size() / 2];
}

}  // namespace

RoadGraph::RoadGraph(const RoadNetwork& network, const Effort& effort) : network_(network) {
  add_edges(find_junctions(effort.on_step), effort.on_step);
  add_costs(effort);
  add_arcs(effort.on_step);
  usual_cost_ = median_of_sample(costs_);
}

std::size_t RoadGraph::find_junctions(const OnStep& on_step) {
  // A place walks along its edge to find its costs, so a long chain is cut.
  constexpr Index kMostSegments = 64;
  constexpr std::uint8_t kOnce = 1;
  constexpr std::uint8_t kJunction = 2;
  const std::vector<Index>& corners = network_.corners;
  StepMeter meter(on_step, kLinkingStep, corners.size());
  std::vector<std::uint8_t> uses(network_.places.size());
  for (std::size_t road = 0; road < network_.roads.size(); ++road) {
    const Index first = network_.roads[road].first;
    const Index last = network_.last_corner(road);
    for (Index corner = first; corner <= last; ++corner) {
      meter.count(corner);
      std::uint8_t& use = uses[corners[corner]];
      use = use > 0 || corner == last || (corner - first) % kMostSegments == 0 ? kJunction : kOnce;
    }
  }
  fill_large(junctions_, uses.size(), kPlain, meter);
  std::size_t count = 0;
  for (std::size_t vertex = 0; vertex < uses.size(); ++vertex) {
    if (uses[vertex] == kJunction) junctions_[vertex] = static_cast<Index>(count++);
  }
  fill_large(arc_starts_, 2 * count + 1, 0, meter);
  return std::ranges::count_if(corners, [&](Index vertex) { return uses[vertex] == kJunction; }) -
         network_.roads.size();
}

void RoadGraph::add_edges(std::size_t count, const OnStep& on_step) {
  StepMeter meter(on_step, kLinkingStep, count);
  fill_large(first_corners_, count + 1, 0, meter);
  fill_large(costs_, count, 0, meter);
  flags_.resize(count);
  std::size_t edge = 0;
  for (std::size_t number = 0; number < network_.roads.size(); ++number) {
    const Road& road = network_.roads[number];
    const Index last = network_.last_corner(number);
    for (Index from = road.first, to = from + 1; to <= last; ++to) {
      if (junction_at(to) == kPlain) continue;
      meter.count(edge);
      first_corners_[edge] = from;

      flags_[edge++] =
          static_cast<std::uint8_t>((road.is_one_way ? kOneWay : 0) | (to == last ? kEndsRoad : 0));
      from = to;
    }
  }
  first_corners_.back() = static_cast<Index>(network_.corners.size());
}

void RoadGraph::add_costs(const Effort& effort) {
  for_each_batch(edge_count(), effort, kLinkingStep, [&](std::size_t first, std::size_t end) {
    std::size_t road = network_.road_at(first_corners_[first]);
    for (auto edge = static_cast<Index>(first); edge < end; ++edge) {
      costs_[edge] =
          network_.metres_between(first_corner(edge), last_corner(edge)) * network_.roads[road].pace;
      road += (flags_[edge] & kEndsRoad) != 0 ? 1 : 0;
    }
  });
}

void RoadGraph::add_arcs(const OnStep& on_step) {
  StepMeter meter(on_step, kLinkingStep, edge_count());
  const auto for_each_arc = [&](const auto& visit) {
    for (Index edge = 0; edge < edge_count(); ++edge) {
      meter.count(edge);
      const Index from = tail(edge);
      const Index to = head(edge);
      visit(2 * std::size_t{from}, Arc{.neighbour = to, .edge = edge});
      visit(2 * std::size_t{to} + (is_one_way(edge) ? 1 : 0), Arc{.neighbour = from, .edge = edge});
    }
  };
  // A counting sort. Filling each list from its end leaves `arc_starts_` at the beginnings.
  for_each_arc([&](std::size_t list, Arc /*arc*/) { ++arc_starts_[list]; });
  std::partial_sum(arc_starts_.begin(), arc_starts_.end(), arc_starts_.begin());
  fill_large(arcs_, arc_starts_.back(), {}, meter);
  for_each_arc([&](std::size_t list, Arc arc) { arcs_[--arc_starts_[list]] = arc; });
}

Index RoadGraph::edge_at(double position) const {
  const auto after = std::ranges::upper_bound(first_corners_, static_cast<Index>(position));
  return static_cast<Index>(after - first_corners_.begin() - 1);
}

}  // namespace maxexposure

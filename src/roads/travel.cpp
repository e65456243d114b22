#include "roads/travel.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "platform/large.hpp"
#include "platform/parallel.hpp"
#include "roads/bucket_queue.hpp"
#include "roads/spatial_order.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

constexpr double kNoTrip = std::numeric_limits<double>::infinity();

/// One thread's searches. It sets back only what a search has touched, so each costs what it reaches.
class BoundedSearch {
 public:
  BoundedSearch(const Travel& travel, double limit, StepMeter& meter)
      : travel_(travel),
        beyond_(std::nextafter(with_tolerance(limit), kNoTrip)),
        meter_(meter),
        queue_(travel.graph().usual_cost()),
        trips_(travel.ends().points.size(), beyond_),
        arrivals_(trips_.size() + 1) {
    fill_large(costs_, travel.graph().junction_count(), beyond_, meter);
  }

  std::span<const Travel::Arrival> from(Index range) {
    for (const Index facility : travel_.facilities_of(range)) start_at(travel_.facility(facility));
    spread();
    for (const Index junction : reached_) {
      const double cost = std::exchange(costs_[junction], beyond_);
      for (const auto [point, rest] : travel_.arrivals_from(junction)) arrive(point, cost + rest);
    }
    reached_.clear();
    const std::span arrivals(arrivals_.data(), std::exchange(arrival_count_, 0));
    for (Travel::Arrival& each : arrivals) each.cost = std::exchange(trips_[each.point], beyond_);
    return arrivals;
  }

 private:
  void start_at(const Travel::Stop& facility) {
    travel_.for_each_link(facility, true, [&](const Travel::Link& link) {
      if (lower(costs_[link.junction], link.cost)) queue_.seed(link.junction, link.cost);
    });
    for (const Travel::Arrival& each : travel_.arrivals_from(travel_.graph().tail(facility.edge)))
      arrive(each.point, travel_.direct_cost(facility, travel_.point(each.point)));
  }

  void spread() {
    const RoadGraph& graph = travel_.graph();
    queue_.drain([&](Index junction, double cost) {
      if (cost > costs_[junction]) return;
      reached_.push_back(junction);
      if (reached_.size() % StepMeter::kTurnsBetween == 0) meter_.attend();
      for (const auto [neighbour, edge] : graph.exits(junction)) {
        const double further = cost + graph.cost(edge);
        queue_.push_if(lower(costs_[neighbour], further), neighbour, further);
      }
    });
  }

  /// Returns whether that changed it.
  static bool lower(double& held, double cost) {
    const double before = held;
    held = std::min(before, cost);
    return cost < before;
  }

  /// Without a branch, as in BucketQueue::push_if.
  void arrive(Index point, double cost) {
    const auto is_new = static_cast<std::size_t>(trips_[point] >= beyond_);
    arrivals_[arrival_count_].point = point;
    arrival_count_ += is_new & static_cast<std::size_t>(lower(trips_[point], cost));
  }

  const Travel& travel_;
  double beyond_;  // The least cost past the limit. What is not reached has it, which saves a test.
  StepMeter& meter_;
  BucketQueue queue_;
  std::vector<double> costs_;              // Of each junction.
  std::vector<double> trips_;              // To each point.
  std::vector<Index> reached_;             // A junction may come twice.
  std::vector<Travel::Arrival> arrivals_;  // With room for all points, and one more.
  std::size_t arrival_count_ = 0;
};

template <class KeyOf>
std::vector<Index> sorted_by(std::size_t count, const KeyOf& key_of) {
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::stable_sort(order, {}, key_of);
  return order;
}

/// The numbers of the spots, about in the order of their positions.
std::vector<Index> order_along(const RoadNetwork& network, std::span<const Spot> spots) {
  constexpr std::size_t kCornersInCell = 16;
  std::vector<Index> cells(spots.size());
  for (std::size_t i = 0; i < spots.size(); ++i)
    cells[i] = static_cast<Index>(spots[i].position / kCornersInCell);
  return order_by_cell(cells, network.corners.size() / kCornersInCell + 1);
}

}  // namespace

Travel::Travel(std::shared_ptr<const Roads> roads, TripEnds ends, const Effort& effort)
    : roads_(std::move(roads)), ends_(std::move(ends)) {
  resize_large(points_, ends_.points.size(), effort.threads);
  const std::vector<Index> order = order_along(roads_->network, ends_.points);
  for_each_batch(points_.size(), effort, kJoiningStep, [&](std::size_t first, std::size_t end) {
    for (const Index number : std::span(order).subspan(first, end - first))
      points_[number] = stop_at(ends_.points[number], 0);
  });
  for (const Spot spot : ends_.facilities)
    facilities_.push_back(stop_at(spot, ends_.delays[facilities_.size()]));
  by_range_ = sorted_by(facilities_.size(), [&](Index each) { return ends_.ranges[each]; });
  by_edge_ = sorted_by(facilities_.size(), [&](Index each) { return facilities_[each].edge; });

  StepMeter meter(effort.on_step, kJoiningStep, points_.size());
  const auto for_each_arrival = [&](const auto& visit) {
    for (std::size_t turn = 0; turn < order.size(); ++turn) {
      meter.count(turn);
      const Index number = order[turn];
      for_each_link(points_[number], false, [&](const Link& link) { visit(number, link); });
    }
  };
  // A counting sort. Filling each list from its end leaves `arrival_starts_` at the beginnings.
  resize_large(arrival_starts_, graph().junction_count() + 1, 1);
  for_each_arrival([&](Index /*point*/, const Link& link) { ++arrival_starts_[link.junction]; });
  std::partial_sum(arrival_starts_.begin(), arrival_starts_.end(), arrival_starts_.begin());
  arrivals_.resize(arrival_starts_.back());
  for_each_arrival([&](Index number, const Link& link) {
    arrivals_[--arrival_starts_[link.junction]] = {.point = number, .cost = link.cost};
  });
}

Travel::Stop Travel::stop_at(Spot spot, double delay) const {
  const RoadNetwork& network = roads_->network;
  const Index edge = graph().edge_at(spot.position);
  const Index first = graph().first_corner(edge);
  const double pace = network.roads[network.road_at(first)].pace;
  return {.position = spot.position,
          .edge = edge,
          .from_tail = std::min(network.metres_between(first, spot.position) * pace, graph().cost(edge)),
          .off_road = spot.leg * ends_.off_road_pace + delay};
}

std::span<const Index> Travel::facilities_of(Index range) const {
  return std::ranges::equal_range(by_range_, range, {}, [&](Index each) { return ends_.ranges[each]; });
}

std::span<const Index> Travel::facilities_on(Index edge) const {
  return std::ranges::equal_range(by_edge_, edge, {}, [&](Index each) { return facilities_[each].edge; });
}

double Travel::direct_cost(const Stop& from, const Stop& to) const {
  if (from.edge != to.edge || (graph().is_one_way(from.edge) && to.position < from.position)) return kNoTrip;
  return from.off_road + std::abs(to.from_tail - from.from_tail) + to.off_road;
}

void Travel::search(double limit, const Effort& effort, const TakeArrivals& take) const {
  StepMeter meter(effort.on_step, kSearchingStep, ends_.range_count);
  meter.report(0);  // Other threads may take every search, and only this one is heard.
  // Edges are in spatial order. So in this one, a search finds much of its roads in the cache.
  std::vector<Index> edges(ends_.range_count);
  for (std::size_t each = 0; each < facilities_.size(); ++each)
    edges[ends_.ranges[each]] = facilities_[each].edge;
  const std::vector<Index> order = sorted_by(edges.size(), [&](Index range) { return edges[range]; });
  std::atomic<std::size_t> next = 0;
  const std::size_t workers = std::min<std::size_t>(thread_count(effort.threads), ends_.range_count);
  parallel_for(workers, effort.threads, [&](std::size_t /*worker*/) {
    BoundedSearch search(*this, limit, meter);
    for (std::size_t turn = next++; turn < order.size(); turn = next++) {
      meter.report(turn);
      take(order[turn], search.from(order[turn]));
    }
  });
}

}  // namespace maxexposure

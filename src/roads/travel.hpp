// Facilities and points on the roads, and the trips between them.
//
// A trip leaves a facility by its leg, follows the roads, and reaches a point by that one's leg. It passes
// junctions, unless the two lie on one edge and it can go straight along that.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "roads/joining.hpp"

namespace maxexposure {

/// What a trip can start and end at.
struct TripEnds {
  std::vector<Spot> points;
  std::vector<Spot> facilities;
  std::vector<Index> ranges;   // Of each facility. A range may have several.
  std::vector<double> delays;  // Of each facility: a cost that all its trips have.
  std::size_t range_count = 0;
  double off_road_pace = 1;  // The cost of a metre of a leg.
};

/// The greatest cost that counts as within a limit. Rounding must not push a trip that just meets it outside.
inline double with_tolerance(double limit) { return limit * (1 + 1e-9); }

/// Immutable, so any number of threads may share it.
class Travel {
 public:
  /// A spot, as the graph sees it.
  struct Stop {
    double position;
    Index edge;
    double from_tail;  // The cost along the edge.
    double off_road;   // That of the leg, with any delay.
  };
  /// A way between a stop and an end of its edge.
  struct Link {
    Index junction;
    double position;  // Of that end.
    double cost;      // With that off the road.
  };
  /// A point that a junction or a range reaches.
  struct Arrival {
    Index point;
    double cost;
  };

  Travel(std::shared_ptr<const Roads> roads, TripEnds ends, const Effort& effort);

  [[nodiscard]] const Roads& roads() const { return *roads_; }
  [[nodiscard]] const RoadGraph& graph() const { return roads_->graph; }
  [[nodiscard]] const TripEnds& ends() const { return ends_; }
  [[nodiscard]] const Stop& point(Index number) const { return points_[number]; }
  [[nodiscard]] const Stop& facility(Index number) const { return facilities_[number]; }

  [[nodiscard]] std::span<const Index> facilities_of(Index range) const;
  [[nodiscard]] std::span<const Index> facilities_on(Index edge) const;
  /// The points on its edges that can be reached from it. Those on an edge are all among its tail's.
  [[nodiscard]] std::span<const Arrival> arrivals_from(Index junction) const {
    return {arrivals_.data() + arrival_starts_[junction], arrivals_.data() + arrival_starts_[junction + 1]};
  }

  /// Calls `visit` with each Link by which a facility is left, or a point is reached.
  template <class Visit>
  void for_each_link(const Stop& stop, bool is_leaving, const Visit& visit) const {
    const RoadGraph& edges = graph();
    const bool is_two_way = !edges.is_one_way(stop.edge);
    const double first = edges.first_corner(stop.edge);
    const double last = edges.last_corner(stop.edge);
    if (is_two_way || !is_leaving || stop.position == first)
      visit(Link{edges.tail(stop.edge), first, stop.from_tail + stop.off_road});
    if (is_two_way || is_leaving || stop.position == last)
      visit(Link{edges.head(stop.edge), last, edges.cost(stop.edge) - stop.from_tail + stop.off_road});
  }

  /// The cost of the trip that passes no junction, or infinity.
  [[nodiscard]] double direct_cost(const Stop& from, const Stop& to) const;

  using TakeArrivals = std::function<void(Index range, std::span<const Arrival>)>;
  /// One search for each range, across threads. `take` gets the points that it reaches within the limit.
  void search(double limit, const Effort& effort, const TakeArrivals& take) const;

 private:
  [[nodiscard]] Stop stop_at(Spot spot, double delay) const;

  std::shared_ptr<const Roads> roads_;
  TripEnds ends_;
  std::vector<Stop> points_;
  std::vector<Stop> facilities_;
  std::vector<Index> by_range_;  // The facilities, in two orders.
  std::vector<Index> by_edge_;
  std::vector<Index> arrival_starts_;
  std::vector<Arrival> arrivals_;
};

inline constexpr std::string_view kSearchingStep = "searching the roads";

}  // namespace maxexposure

#include "roads/joining.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <optional>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "roads/spatial_order.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

/// The strongly connected components, by Pearce's form of Tarjan's search, which keeps one number for each
/// junction. While the junction is open, that is the earliest visit that it is known to reach. Then it is its
/// component's number. Those count down from the top, so that they never seem earlier than a visit.
class Components {
 public:
  Components(const RoadGraph& graph, const OnStep& on_step)
      : graph_(graph),
        meter_(on_step, kLinkingStep, graph.junction_count()),
        numbers_(graph.junction_count(), kUnseen) {
    for (Index junction = 0; junction < numbers_.size(); ++junction) {
      if (numbers_[junction] == kUnseen) search_from(junction);
    }
  }

  [[nodiscard]] Index count() const { return kTop - next_component_; }
  /// From 0.
  [[nodiscard]] Index of(Index junction) const { return kTop - numbers_[junction]; }

 private:
  static constexpr Index kUnseen = 0;
  static constexpr Index kTop = ~Index{0};

  struct Visit {
    Index junction;
    Index next_exit : 31;
    bool is_root : 1;
  };

  void enter(Index junction) {
    meter_.count(visits_);
    numbers_[junction] = ++visits_;
    path_.push_back({.junction = junction, .next_exit = 0, .is_root = true});
  }

  void search_from(Index start) {
    for (enter(start); !path_.empty();) {
      Visit& visit = path_.back();
      const std::span exits = graph_.exits(visit.junction);
      if (visit.next_exit == exits.size()) {
        leave();
      } else if (const Index next = exits[visit.next_exit].neighbour; numbers_[next] == kUnseen) {
        enter(next);
      } else {
        ++visit.next_exit;
        if (numbers_[next] >= numbers_[visit.junction]) continue;
        numbers_[visit.junction] = numbers_[next];
        visit.is_root = false;
      }
    }
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (!visit.is_root) return waiting_.push_back(visit.junction);
    for (; !waiting_.empty() && numbers_[waiting_.back()] >= numbers_[visit.junction]; waiting_.pop_back())
      numbers_[waiting_.back()] = next_component_;
    numbers_[visit.junction] = next_component_--;
  }

  const RoadGraph& graph_;
  StepMeter meter_;
  std::vector<Index> numbers_;
  std::deque<Visit> path_;
  std::deque<Index> waiting_;
  Index visits_ = 0;
  Index next_component_ = kTop;
};

/// Calls visit(edge, road) for the edges of joinable roads.
template <class Visit>
void for_each_joinable_edge(const Roads& roads, const OnStep& on_step, const Visit& visit) {
  StepMeter meter(on_step, kLinkingStep, roads.graph.edge_count());
  std::size_t road = 0;
  for (Index edge = 0; edge < roads.graph.edge_count(); ++edge) {
    meter.count(edge);
    if (roads.graph.first_corner(edge) > roads.network.last_corner(road)) ++road;
    if (roads.network.roads[road].is_joinable) visit(edge, roads.network.roads[road]);
  }
}

}  // namespace

std::vector<char> joinable_segments(const Roads& roads, const OnStep& on_step) {
  // A piece is large if it has this many metres of road, or this share of those of the largest.
  constexpr double kLargeMetres = 2000;
  constexpr double kLargeShare = 0.2;
  const RoadGraph& graph = roads.graph;
  const Components components(graph, on_step);
  const Index no_piece = components.count();  // For an edge from one to another.
  const auto piece_of = [&](Index edge) {
    const Index piece = components.of(graph.tail(edge));
    return piece == components.of(graph.head(edge)) ? piece : no_piece;
  };
  std::vector<double> metres(no_piece + 1);
  for_each_joinable_edge(roads, on_step, [&](Index edge, const Road& road) {
    metres[piece_of(edge)] += graph.cost(edge) / road.pace;
  });
  metres[no_piece] = 0;
  const double least = std::min(kLargeMetres, kLargeShare * std::ranges::max(metres));

  std::vector<char> is_joinable(roads.network.corners.size());
  for_each_joinable_edge(roads, on_step, [&](Index edge, const Road& /*road*/) {
    if (metres[piece_of(edge)] >= least)
      std::fill(is_joinable.begin() + graph.first_corner(edge), is_joinable.begin() + graph.last_corner(edge),
                1);
  });
  return is_joinable;
}

std::vector<Spot> join_places(const Roads& roads, const std::vector<char>& is_joinable,
                              std::span<const Point> places, const Effort& effort) {
  const RoadNetwork& network = roads.network;
  const auto refuse = [](Point place) {
    return InputError(
        fmt::format("the place ({}, {}) is too far from any road to measure", place.x, place.y));
  };
  if (const auto far = std::ranges::find_if_not(places, is_in_plane); far != places.end()) throw refuse(*far);
  const std::function<bool(Index)> accepts = [&](Index segment) { return is_joinable[segment] != 0; };
  const std::vector<Index> order = spatial_order(places);
  std::vector<Spot> spots(places.size());
  for_each_batch(places.size(), effort, kJoiningStep, [&](std::size_t first, std::size_t end) {
    for (const Index number : std::span(order).subspan(first, end - first)) {
      Point place = places[number];
      if (network.is_on_earth && std::abs(place.x) > 180) place.x = std::remainder(place.x, 360);
      const std::optional<double> position = roads.index.nearest(place, accepts);
      if (!position) throw refuse(place);
      spots[number] = {.position = *position, .leg = network.metres(place, network.place_at(*position))};
    }
  });
  return spots;
}

}  // namespace maxexposure

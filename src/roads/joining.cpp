#include "roads/joining.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <optional>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/parallel.hpp"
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

std::vector<bool> joinable_segments(const Roads& roads, const OnStep& on_step) {
  // A piece is large if it has this many metres of road, or this share of those of the largest.
  constexpr double kLargeMetres = 2000;
  constexpr double kLargeShare = 0.2;
  const RoadGraph& graph = roads.graph;
  const Components components(graph, on_step);
  const auto piece_of = [&](Index edge) {
    const Index piece = components.of(graph.tail(edge));
    return piece == components.of(graph.head(edge)) ? std::optional(piece) : std::nullopt;
  };
  std::vector<double> metres(components.count());
  for_each_joinable_edge(roads, on_step, [&](Index edge, const Road& road) {
    if (const std::optional<Index> piece = piece_of(edge)) metres[*piece] += graph.cost(edge) / road.pace;
  });
  const double least = std::min(kLargeMetres, kLargeShare * std::ranges::max(metres));

  std::vector<bool> is_joinable(roads.network.corners.size());
  for_each_joinable_edge(roads, on_step, [&](Index edge, const Road& /*road*/) {
    const std::optional<Index> piece = piece_of(edge);
    if ((piece ? metres[*piece] : 0) < least) return;
    for (Index corner = graph.first_corner(edge); corner < graph.last_corner(edge); ++corner)
      is_joinable[corner] = true;
  });
  return is_joinable;
}

std::vector<Spot> join_places(const Roads& roads, const std::vector<bool>& is_joinable,
                              std::span<const Point> places, unsigned threads, const OnStep& on_step) {
  constexpr std::size_t kBatch = 512;
  const RoadNetwork& network = roads.network;
  const std::function<bool(Index)> accepts = [&](Index segment) { return is_joinable[segment]; };
  StepMeter meter(on_step, "joining places to the roads", places.size());
  std::vector<Spot> spots(places.size());
  parallel_for((places.size() + kBatch - 1) / kBatch, threads, [&](std::size_t batch) {
    meter.report(batch * kBatch);
    for (std::size_t i = batch * kBatch; i < std::min((batch + 1) * kBatch, places.size()); ++i) {
      Point place = places[i];
      if (network.is_on_earth) place.x = std::remainder(place.x, 360);
      const std::optional<double> position = roads.index.nearest(place, accepts);
      if (!position || !is_in_plane(place))
        throw InputError(
            fmt::format("the place ({}, {}) is too far from any road to measure", place.x, place.y));
      spots[i] = {.position = *position, .leg = network.metres(place, network.place_at(*position))};
    }
  });
  return spots;
}

}  // namespace maxexposure

// The graph that searches run on.
//
// A **junction** is a vertex where roads meet or end. The plain vertices between two junctions are merged
// into one **edge**. Each junction lists all its edges as arcs, first those by which it can be left.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "roads/batches.hpp"
#include "roads/network.hpp"

namespace maxexposure {

class RoadGraph {
 public:
  struct Arc {
    Index neighbour;
    Index edge;
  };

  /// The network has a road, and must outlive the graph.
  RoadGraph(const RoadNetwork& network, const Effort& effort);

  [[nodiscard]] std::size_t junction_count() const { return arc_starts_.size() / 2; }
  [[nodiscard]] std::size_t edge_count() const { return costs_.size(); }

  [[nodiscard]] std::span<const Arc> exits(Index junction) const { return arcs(junction, 0, 1); }
  /// The one-way edges that lead to it.
  [[nodiscard]] std::span<const Arc> one_way_entries(Index junction) const { return arcs(junction, 1, 2); }
  [[nodiscard]] std::span<const Arc> all_arcs(Index junction) const { return arcs(junction, 0, 2); }

  // Edges are in the order of their corners.
  [[nodiscard]] double cost(Index edge) const { return costs_[edge]; }
  [[nodiscard]] bool is_one_way(Index edge) const { return (flags_[edge] & kOneWay) != 0; }
  [[nodiscard]] Index first_corner(Index edge) const { return first_corners_[edge]; }
  [[nodiscard]] Index last_corner(Index edge) const {
    return first_corners_[edge + 1] - ((flags_[edge] & kEndsRoad) != 0 ? 1 : 0);
  }
  [[nodiscard]] Index tail(Index edge) const { return junction_at(first_corner(edge)); }
  [[nodiscard]] Index head(Index edge) const { return junction_at(last_corner(edge)); }
  /// Of two that meet there, the later.
  [[nodiscard]] Index edge_at(double position) const;

  /// About the median of the edges' costs, and above 0.
  [[nodiscard]] double usual_cost() const { return usual_cost_; }

 private:
  static constexpr std::uint8_t kOneWay = 1;
  static constexpr std::uint8_t kEndsRoad = 2;
  static constexpr Index kPlain = ~Index{0};

  [[nodiscard]] std::span<const Arc> arcs(std::size_t junction, std::size_t from, std::size_t to) const {
    return {arcs_.data() + arc_starts_[2 * junction + from], arcs_.data() + arc_starts_[2 * junction + to]};
  }
  [[nodiscard]] Index junction_at(Index corner) const { return junctions_[network_.corners[corner]]; }

  /// Returns the number of edges.
  std::size_t find_junctions(const OnStep& on_step);
  void add_edges(std::size_t count, const OnStep& on_step);
  void add_costs(const Effort& effort);
  void add_arcs(const OnStep& on_step);

  const RoadNetwork& network_;
  std::vector<Index> junctions_;      // Of each vertex, or kPlain.
  std::vector<Index> first_corners_;  // Of each edge, and then the number of corners.
  std::vector<double> costs_;
  std::vector<std::uint8_t> flags_;
  std::vector<Index> arc_starts_;  // Of each junction's exits and of its entries, and then their end.
  std::vector<Arc> arcs_;
  double usual_cost_ = 1;
};

inline constexpr std::string_view kLinkingStep = "linking the roads";

}  // namespace maxexposure

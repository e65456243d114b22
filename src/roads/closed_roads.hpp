// The parts of a network that cannot be used.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "roads/roads.hpp"

namespace maxexposure {

/// From one position to another of the same road, with both.
struct RoadPart {
  double from = 0;
  double to = 0;

  bool operator==(const RoadPart&) const = default;
};

class ClosedRoads {
 public:
  ClosedRoads() = default;
  /// They come in any order, and may overlap.
  explicit ClosedRoads(std::vector<RoadPart> parts);

  /// Ascending, and apart.
  [[nodiscard]] const std::vector<RoadPart>& parts() const { return parts_; }
  /// Whether one can go between two positions on one road. Staying in one spot is always possible.
  [[nodiscard]] bool lets_pass(double a, double b) const;
  /// What is closed here or there.
  [[nodiscard]] ClosedRoads with(const ClosedRoads& other) const;

 private:
  std::vector<RoadPart> parts_;
};

/// The edges that these parts touch. One may come twice.
std::vector<Index> edges_of(const RoadGraph& graph, std::span<const RoadPart> parts);

/// What each fragile road closes. Those are the first assets.
struct RoadAssets {
  std::size_t first_asset = 0;
  std::span<const std::vector<RoadPart>> parts;

  [[nodiscard]] bool is_road(Index range) const {
    return range >= first_asset && range - first_asset < parts.size();
  }
  /// The roads among these ranges and assets.
  [[nodiscard]] ClosedRoads closed_by(std::span<const Index> gone) const;
};

// In these, a list of flags has one for each row of the roads' table, or none.

/// All of the flagged roads.
ClosedRoads whole_roads(const RoadNetwork& network, const std::vector<char>& is_closed);

/// What lies in the polygons or on their edges, but for the spared roads. Polygons may overlap each other.
ClosedRoads roads_within(const Roads& roads, std::span<const PolygonPart> polygons,
                         const std::vector<char>& is_spared);

}  // namespace maxexposure

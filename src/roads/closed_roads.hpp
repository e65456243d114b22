// The parts of a network that cannot be used.
#pragma once

#include <span>
#include <vector>

#include "roads/roads.hpp"

namespace maxexposure {

/// From one position to another of the same road, with both.
struct RoadPart {
  double from = 0;
  double to = 0;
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

 private:
  std::vector<RoadPart> parts_;
};

// In these, a list of flags has one for each row of the roads' table, or none.

/// All of the flagged roads.
ClosedRoads whole_roads(const RoadNetwork& network, const std::vector<char>& is_closed);

/// What lies in the polygons or on their edges, but for the spared roads. Polygons may overlap each other.
ClosedRoads roads_within(const Roads& roads, std::span<const PolygonPart> polygons,
                         const std::vector<char>& is_spared);

}  // namespace maxexposure

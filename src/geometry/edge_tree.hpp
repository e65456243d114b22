// Decides exactly whether a polygon holds a point, in O(log^2 n) however spiky it is.
//
// It is a segment tree over the heights of the corners. The edges of a node all span its slab and do not
// cross, so they are in order from left to right, and a binary search counts those to the right of a point.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

class EdgeTree {
 public:
  /// The parts are `is_plainly_valid`. It lists each edge about log n times.
  explicit EdgeTree(std::span<const PolygonPart> parts);

  [[nodiscard]] bool holds(Point point) const;

 private:
  struct Edge {
    Point low;  // Or the left end of a level one.
    Point high;
  };

  void fill_nodes();
  [[nodiscard]] bool is_on_a_top(Point point) const;

  std::vector<double> heights_;
  std::vector<Edge> tops_;  // What a slab lacks of the boundary: the level edges, and the others' upper ends.
  std::vector<Edge> edges_;
  std::vector<std::size_t> starts_;  // Of each node's entries, and then their end.
  std::vector<Index> entries_;
};

}  // namespace maxexposure

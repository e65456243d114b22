// Decides exactly whether a valid polygon holds a point.
//
// A point is inside if it is on an edge, or if a ray from it to the right crosses an odd number of edges. The
// polygon's height is cut into bands, and each band lists the edges that reach it. A band's number never
// falls as y grows, however it is rounded, so a point's band lists every edge that spans its y.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "geometry/box.hpp"
#include "geometry/edge_tree.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

class EdgeIndex {
 public:
  EdgeIndex() = default;
  /// The parts have no `ring_fault`, and must outlive the index. It lists each edge about four times.
  /// Where the bands are so crowded that it pays for this many points, it builds an EdgeTree too.
  explicit EdgeIndex(std::span<const PolygonPart> parts, std::size_t point_count = 0);

  [[nodiscard]] const Box<2>& bounds() const { return bounds_; }
  /// Then `holds` is quicker than `may_cross`.
  [[nodiscard]] bool has_tree() const { return tree_ != nullptr; }
  /// For a point within the bounds.
  [[nodiscard]] bool holds(Point point) const;
  /// The same for a point that may be outside the bounds.
  [[nodiscard]] bool reaches(Point at) const {
    const Box<2>& box = bounds();
    return box.low[0] <= at.x && at.x <= box.high[0] && box.low[1] <= at.y && at.y <= box.high[1] &&
           holds(at);
  }
  /// False only if no part of the boundary is in the box.
  [[nodiscard]] bool may_cross(const Box<2>& box) const;
  /// Sets `shares` to those of the way from a to b at which it meets the boundary, in any order and with
  /// repeats. Whether they meet is exact. Where it runs along an edge, it meets that edge's ends.
  void find_meetings(const Point& a, const Point& b, std::vector<double>& shares) const;

 private:
  [[nodiscard]] std::size_t band_of(double y) const;
  /// Those of the bands from one height to another, with repeats.
  [[nodiscard]] std::span<const Point* const> edges_between(double bottom, double top) const;

  Box<2> bounds_ = Box<2>::empty();
  double scale_ = 0;
  std::vector<std::size_t> starts_;  // Of each band's edges, and then their end.
  std::vector<const Point*> edges_;  // An edge ends at the next corner.
  std::shared_ptr<const EdgeTree> tree_;
};

}  // namespace maxexposure

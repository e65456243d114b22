// Finds the segments of a network by where they are.
//
// A few segments in a row make a run, with one box. The runs are halved again and again at the median of the
// longer side, and each half has a box too. On Earth a box may reach past 180 degrees, so a search also looks
// one turn to either side.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "geometry/box.hpp"
#include "maxexposure/solve.hpp"
#include "roads/network.hpp"

namespace maxexposure {

class StepMeter;

Box<2> box_of(const Segment& segment);

/// Measures from one place, in metres, on a flat map that is true there.
class Surroundings {
 public:
  Surroundings(Point place, bool is_on_earth);

  [[nodiscard]] Point place() const { return place_; }
  [[nodiscard]] Surroundings shifted(double by) const;
  /// Holds all that is within this distance.
  [[nodiscard]] Box<2> box_within(double metres) const;

  struct Foot {
    double share;  // Of the segment, up to its nearest spot.
    double squared_distance;
  };
  [[nodiscard]] Foot foot_on(const Segment& segment) const;
  [[nodiscard]] double squared_distance_to(const Box<2>& box) const;

 private:
  Point place_;
  Point scale_;
};

class SegmentIndex {
 public:
  /// The network has a road, and must outlive the index.
  SegmentIndex(const RoadNetwork& network, const OnStep& on_step);

  /// The position of the nearest spot on the segments that `accepts` takes.
  [[nodiscard]] std::optional<double> nearest(Point place, const std::function<bool(Index)>& accepts) const;

  /// Calls visit(number, segment) for the segments in the box, and a few more. On Earth, each is moved by
  /// whole turns to where the box is.
  template <class Visit>
  void for_each_in(const Box<2>& box, const Visit& visit) const {
    for (const double shift : shifts()) {
      Box<2> moved = box;
      moved.low[0] += shift;
      moved.high[0] += shift;
      for_each_run(root(), moved, [&](const Run& run) {
        for (Index number = run.first; number < run.end; ++number) {
          Segment segment = network_.segment(number);
          segment.from.x -= shift;
          segment.to.x -= shift;
          visit(number, segment);
        }
      });
    }
  }

 private:
  struct Run {
    Box<2> box;
    Index first;
    Index end;
  };
  /// Some runs, and the number of their box.
  struct Node {
    static constexpr std::size_t kMostInLeaf = 6;

    std::size_t number;
    std::size_t first;
    std::size_t end;

    [[nodiscard]] bool is_leaf() const { return end - first <= kMostInLeaf; }
    [[nodiscard]] Node left() const { return {2 * number, first, (first + end) / 2}; }
    [[nodiscard]] Node right() const { return {2 * number + 1, (first + end) / 2, end}; }
  };
  struct Nearest;

  static bool meet(const Box<2>& a, const Box<2>& b) {
    return a.low[0] <= b.high[0] && b.low[0] <= a.high[0] && a.low[1] <= b.high[1] && b.low[1] <= a.high[1];
  }

  [[nodiscard]] Node root() const { return {1, 0, runs_.size()}; }
  [[nodiscard]] std::span<const double> shifts() const;
  void build(Node node, StepMeter& meter);
  void descend(Node node, const Surroundings& around, Nearest& best) const;

  template <class Visit>
  void for_each_run(Node node, const Box<2>& box, const Visit& visit) const {
    if (!meet(boxes_[node.number], box)) return;
    if (!node.is_leaf()) {
      for_each_run(node.left(), box, visit);
      return for_each_run(node.right(), box, visit);
    }
    for (std::size_t i = node.first; i < node.end; ++i) {
      if (meet(runs_[i].box, box)) visit(runs_[i]);
    }
  }

  const RoadNetwork& network_;
  std::vector<Run> runs_;
  std::vector<Box<2>> boxes_;
};

}  // namespace maxexposure

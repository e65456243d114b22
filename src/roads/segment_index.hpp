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
#include "roads/batches.hpp"
#include "roads/network.hpp"

namespace maxexposure {

inline Box<2> box_of(const Segment& segment) { return box_between(segment.from, segment.to); }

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
  SegmentIndex(const RoadNetwork& network, const Effort& effort);

  /// The position of the nearest spot on the segments that `accepts` takes.
  [[nodiscard]] std::optional<double> nearest(Point place, const std::function<bool(Index)>& accepts) const;

  /// Some segments in a row, from `first` up to `end`.
  struct Run {
    Box<2> box;
    Index first;
    Index end;
  };

  /// Calls visit(run, shift) for the runs that meet the box once that is moved by `shift`, which is whole
  /// turns.
  template <class Visit>
  void for_each_run_in(const Box<2>& box, const Visit& visit) const {
    for (const double shift : shifts())
      for_each_run(root(), box.moved(shift), [&](const Run& run) { visit(run, shift); });
  }

  /// Calls visit(number, segment) for the segments whose boxes meet this one. On Earth, each is moved by
  /// whole turns to where the box is.
  template <class Visit>
  void for_each_in(const Box<2>& box, const Visit& visit) const {
    for_each_run_in(box, [&](const Run& run, double shift) {
      for (Index number = run.first; number < run.end; ++number) {
        const Segment segment = network_.segment(number).moved(-shift);
        if (box_of(segment).meets(box)) visit(number, segment);
      }
    });
  }

 private:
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

  [[nodiscard]] Node root() const { return {1, 0, runs_.size()}; }
  [[nodiscard]] std::span<const double> shifts() const;
  void add_runs(const OnStep& on_step);
  /// Gives the node its box, and its runs to its two halves.
  void split(Node node);
  void build(Node node);
  void descend(Node node, const Surroundings& around, Nearest& best) const;

  template <class Visit>
  void for_each_run(Node node, const Box<2>& box, const Visit& visit) const {
    if (!boxes_[node.number].meets(box)) return;
    if (!node.is_leaf()) {
      for_each_run(node.left(), box, visit);
      return for_each_run(node.right(), box, visit);
    }
    for (std::size_t i = node.first; i < node.end; ++i) {
      if (runs_[i].box.meets(box)) visit(runs_[i]);
    }
  }

  const RoadNetwork& network_;
  std::vector<Run> runs_;
  std::vector<Box<2>> boxes_;
};

}  // namespace maxexposure

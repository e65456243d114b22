// The sizes of rectangles. Those typed in decimals seldom have equal sides as doubles, so a comparison of
// sides forgives rounding. That affects only the number of states: the coverage alone says what holds what.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/geometry.hpp"
#include "paper/run.hpp"

namespace maxexposure::paper {

inline double width_of(const Rectangle& box) { return box.xmax - box.xmin; }
inline double height_of(const Rectangle& box) { return box.ymax - box.ymin; }

/// The ranges of a run that has rectangles.
inline std::span<const Rectangle> rectangles_of(const Run& run) {
  return std::get<std::vector<Rectangle>>(run.layout()->ranges);
}

/// The rectangles' sides along one axis. All is zero if there are none.
struct Sides {
  double shortest = 0;
  double longest = 0;
  Index shortest_range = 0;
  Index longest_range = 0;
  double rounding = 0;  ///< The most that a side can be off for being a difference of two doubles.

  /// How many of the shortest make the longest, rounded up: 1 for translates.
  [[nodiscard]] double ratio() const;
};

Sides widths_of(std::span<const Rectangle> rectangles);
Sides heights_of(std::span<const Rectangle> rectangles);

/// ceil(length / unit), at least 1, where either may be off by `rounding`.
double multiples(double length, double unit, double rounding);

/// The long side over the short one, rounded up: 1 for a square.
double aspect_of(const Rectangle& box);

}  // namespace maxexposure::paper

// Each kind of range, as the spatial join sees it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/box.hpp"
#include "geometry/geocentric.hpp"
#include "geometry/predicates.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// A filter on computed squared distances from a centre: under `inner` is surely inside the range, over
/// `outer` is surely outside, and the thin shell between needs an exact test.
template <std::size_t D>
struct Shell {
  std::array<double, D> centre;
  double inner;
  double outer;

  [[nodiscard]] Overlap overlap(const Box<D>& box) const {
    double nearest = 0;
    double farthest = 0;
    for (std::size_t axis = 0; axis < D; ++axis) {
      const double below = box.low[axis] - centre[axis];
      const double above = centre[axis] - box.high[axis];
      const double gap = std::max(below, above);
      const double near = gap / 2 + std::abs(gap) / 2;  // Or 0 if it is less, without a branch.
      const double far = std::min(below, above);
      nearest += near * near;
      farthest += far * far;
    }
    return static_cast<Overlap>(static_cast<int>(nearest <= outer) + static_cast<int>(farthest < inner));
  }

  template <class Exact>
  [[nodiscard]] bool holds(const std::array<double, D>& at, const Exact& exact) const {
    double squared = 0;
    for (std::size_t axis = 0; axis < D; ++axis)
      squared += (at[axis] - centre[axis]) * (at[axis] - centre[axis]);
    const bool inside = squared < inner;
    if (inside == (squared > outer)) [[unlikely]]
      return exact();
    return inside;
  }
};

/// Sets the bit for the sites that are surely inside. Returns whether all the others are surely outside.
bool mark_inside(const Shell<2>& shell, std::uint64_t bit, Batch<2>& batch);
bool mark_inside(const Shell<3>& shell, std::uint64_t bit, Batch<3>& batch);

/// The sites of points in the plane.
class PlanarShapes {
 public:
  static constexpr std::size_t kDimensions = 2;

  explicit PlanarShapes(std::span<const Point> points) : points_(points) {}
  [[nodiscard]] Site<2> site_of(Index point) const {
    return {.at = {points_[point].x, points_[point].y}, .point = point, .weight = 0};
  }

 private:
  std::span<const Point> points_;
};

class DiskShapes : public PlanarShapes {
 public:
  DiskShapes(std::span<const Point> points, std::span<const Disk> disks);

  [[nodiscard]] Overlap overlap(Index range, const Box<2>& box) const { return shells_[range].overlap(box); }
  [[nodiscard]] bool holds(Index range, const Site<2>& site) const {
    return shells_[range].holds(
        site.at, [&] { return holds_exactly(disks_[range], {.x = site.at[0], .y = site.at[1]}); });
  }
  bool mark(Index range, std::uint64_t bit, Batch<2>& batch) const {
    return mark_inside(shells_[range], bit, batch);
  }

 private:
  std::span<const Disk> disks_;
  std::vector<Shell<2>> shells_;
};

/// Works in Earth-centred coordinates, where the antimeridian and the poles are places like any other.
class GeodesicShapes {
 public:
  static constexpr std::size_t kDimensions = 3;

  GeodesicShapes(std::span<const Point> points, std::span<const GeodesicDisk> disks);

  [[nodiscard]] Site<3> site_of(Index point) const {
    return {.at = geocentric_(points_[point]), .point = point, .weight = 0};
  }
  [[nodiscard]] Overlap overlap(Index range, const Box<3>& box) const { return shells_[range].overlap(box); }
  [[nodiscard]] bool holds(Index range, const Site<3>& site) const {
    return shells_[range].holds(site.at, [&] { return is_within(disks_[range], points_[site.point]); });
  }
  bool mark(Index range, std::uint64_t bit, Batch<3>& batch) const {
    return mark_inside(shells_[range], bit, batch);
  }

 private:
  static bool is_within(const GeodesicDisk& disk, Point point);

  std::span<const Point> points_;
  std::span<const GeodesicDisk> disks_;
  Geocentric geocentric_;
  std::vector<Shell<3>> shells_;
};

class RectangleShapes : public PlanarShapes {
 public:
  RectangleShapes(std::span<const Point> points, std::span<const Rectangle> rectangles)
      : PlanarShapes(points), rectangles_(rectangles) {}

  [[nodiscard]] Overlap overlap(Index range, const Box<2>& box) const {
    const Rectangle& r = rectangles_[range];
    if (box.high[0] < r.xmin || box.low[0] > r.xmax || box.high[1] < r.ymin || box.low[1] > r.ymax) {
      return Overlap::none;
    }
    return contains(r, box.low) && contains(r, box.high) ? Overlap::wholly : Overlap::partly;
  }
  [[nodiscard]] bool holds(Index range, const Site<2>& site) const {
    return contains(rectangles_[range], site.at);
  }

 private:
  static bool contains(const Rectangle& r, const std::array<double, 2>& at) {
    return r.xmin <= at[0] && at[0] <= r.xmax && r.ymin <= at[1] && at[1] <= r.ymax;
  }

  std::span<const Rectangle> rectangles_;
};

class IntervalShapes {
 public:
  static constexpr std::size_t kDimensions = 1;

  IntervalShapes(std::span<const Point> points, std::span<const Interval> intervals)
      : points_(points), intervals_(intervals) {}

  [[nodiscard]] Site<1> site_of(Index point) const {
    return {.at = {points_[point].x}, .point = point, .weight = 0};
  }
  [[nodiscard]] Overlap overlap(Index range, const Box<1>& box) const {
    const Interval& r = intervals_[range];
    if (box.high[0] < r.xmin || box.low[0] > r.xmax) return Overlap::none;
    return r.xmin <= box.low[0] && box.high[0] <= r.xmax ? Overlap::wholly : Overlap::partly;
  }
  [[nodiscard]] bool holds(Index range, const Site<1>& site) const {
    return intervals_[range].xmin <= site.at[0] && site.at[0] <= intervals_[range].xmax;
  }

 private:
  std::span<const Point> points_;
  std::span<const Interval> intervals_;
};

}  // namespace maxexposure

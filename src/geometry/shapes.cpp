#include "geometry/shapes.hpp"

#include <cmath>
#include <limits>

#include <GeographicLib/Geodesic.hpp>

#include "support/simd.hpp"

namespace maxexposure {
namespace {

// A computed squared distance, or radius, is off by a few roundings of 2^-53 and by what underflows.
Shell<2> shell_of(const Disk& disk) {
  constexpr double kRelative = 0x1p-48;
  constexpr double kTiny = 1e-300;
  constexpr double kHuge = 1e300;
  const double squared = disk.radius * disk.radius;
  return {
      .centre = {disk.centre.x, disk.centre.y},
      .inner = std::min(squared, kHuge) * (1 - kRelative) - kTiny,
      .outer = squared > kHuge ? std::numeric_limits<double>::infinity() : squared * (1 + kRelative) + kTiny};
}

// A chord is never longer than its geodesic. A geodesic bends no more than a circle of the ellipsoid's
// least radius of curvature, so by Schur's theorem its chord is no shorter than that of an equally long
// arc of this circle. That chord grows up to 19,900 km, and is still longer at the longest geodesic
// (20,004 km) than at 19,000 km. At 230 km the shell is 13 m thick.
Shell<3> shell_of(const GeodesicDisk& disk, const Geocentric& geocentric) {
  constexpr double kLeastRadius = 6'335'439;
  constexpr double kLongestArc = 19'000'000;
  constexpr double kMargin = 1e-6;  // Metres; rounding and GeographicLib's error are under 1e-7.
  const double chord = 2 * kLeastRadius * std::sin(std::min(disk.metres, kLongestArc) / (2 * kLeastRadius));
  const double inner = std::max(0.0, chord - kMargin);
  const double outer = disk.metres + kMargin;
  return {.centre = geocentric(disk.centre), .inner = inner * inner, .outer = outer * outer};
}

template <std::size_t D>
[[gnu::always_inline]] inline bool mark_batch(const Shell<D> shell, std::uint64_t bit, Batch<D>& batch) {
  std::uint64_t doubts = 0;
  for (std::size_t i = 0, size = batch.size; i < size; ++i) {
    double squared = 0;
    for (std::size_t axis = 0; axis < D; ++axis) {
      squared += (batch.at[axis][i] - shell.centre[axis]) * (batch.at[axis][i] - shell.centre[axis]);
    }
    const std::uint64_t inside = squared < shell.inner ? bit : 0;
    batch.masks[i] |= inside;
    doubts |= (squared > shell.outer ? 0 : bit) ^ inside;
  }
  return doubts == 0;
}

MAXEXPOSURE_SIMD bool mark_in_plane(const Shell<2>& shell, std::uint64_t bit, Batch<2>& batch) {
  return mark_batch(shell, bit, batch);
}

MAXEXPOSURE_SIMD bool mark_in_space(const Shell<3>& shell, std::uint64_t bit, Batch<3>& batch) {
  return mark_batch(shell, bit, batch);
}

}  // namespace

bool mark_inside(const Shell<2>& shell, std::uint64_t bit, Batch<2>& batch) {
  return mark_in_plane(shell, bit, batch);
}

bool mark_inside(const Shell<3>& shell, std::uint64_t bit, Batch<3>& batch) {
  return mark_in_space(shell, bit, batch);
}

DiskShapes::DiskShapes(std::span<const Point> points, std::span<const Disk> disks)
    : PlanarShapes(points), disks_(disks) {
  shells_.reserve(disks.size());
  for (const Disk& disk : disks) shells_.push_back(shell_of(disk));
}

GeodesicShapes::GeodesicShapes(std::span<const Point> points, std::span<const GeodesicDisk> disks)
    : points_(points), disks_(disks) {
  shells_.reserve(disks.size());
  for (const GeodesicDisk& disk : disks) shells_.push_back(shell_of(disk, geocentric_));
}

bool GeodesicShapes::is_within(const GeodesicDisk& disk, Point point) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(disk.centre.y, disk.centre.x, point.y, point.x, metres);
  return metres <= disk.metres;
}

}  // namespace maxexposure

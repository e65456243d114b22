#include "geometry/shapes.hpp"

#include <cmath>
#include <limits>

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>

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

std::array<double, 3> geocentric(Point place) {
  std::array<double, 3> at{};
  GeographicLib::Geocentric::WGS84().Forward(place.y, place.x, 0, at[0], at[1], at[2]);
  return at;
}

// A chord is never longer than its geodesic. A geodesic bends no more than a circle of the ellipsoid's
// least radius of curvature, so by Schur's theorem its chord is no shorter than that of an equally long
// arc of this circle. That chord grows up to 19,900 km, and is still longer at the longest geodesic
// (20,004 km) than at 19,000 km. At 230 km the shell is 13 m thick.
Shell<3> shell_of(const GeodesicDisk& disk) {
  constexpr double kLeastRadius = 6'335'439;
  constexpr double kLongestArc = 19'000'000;
  constexpr double kMargin = 1e-6;  // Metres; rounding and GeographicLib's error are under 1e-7.
  const double chord = 2 * kLeastRadius * std::sin(std::min(disk.metres, kLongestArc) / (2 * kLeastRadius));
  const double inner = std::max(0.0, chord - kMargin);
  const double outer = disk.metres + kMargin;
  return {.centre = geocentric(disk.centre), .inner = inner * inner, .outer = outer * outer};
}

}  // namespace

DiskShapes::DiskShapes(std::span<const Point> points, std::span<const Disk> disks)
    : PlanarShapes(points), disks_(disks) {
  shells_.reserve(disks.size());
  for (const Disk& disk : disks) shells_.push_back(shell_of(disk));
}

GeodesicShapes::GeodesicShapes(std::span<const Point> points, std::span<const GeodesicDisk> disks)
    : points_(points), disks_(disks) {
  shells_.reserve(disks.size());
  for (const GeodesicDisk& disk : disks) shells_.push_back(shell_of(disk));
}

Site<3> GeodesicShapes::site_of(Index point) const {
  return {.at = geocentric(points_[point]), .point = point};
}

bool GeodesicShapes::is_within(const GeodesicDisk& disk, Point point) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(disk.centre.y, disk.centre.x, point.y, point.x, metres);
  return metres <= disk.metres;
}

}  // namespace maxexposure

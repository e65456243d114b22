#include "geometry/earth.hpp"

#include <cmath>
#include <numbers>

#include <GeographicLib/Constants.hpp>
#include <GeographicLib/Geodesic.hpp>

#include "geometry/geocentric.hpp"

namespace maxexposure {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

double squared_eccentricity() {
  const double flattening = GeographicLib::Constants::WGS84_f();
  return flattening * (2 - flattening);
}

/// The area between the equator and this latitude, for each radian of longitude.
double zone_area(double latitude) {
  const double squared = squared_eccentricity();
  const double eccentricity = std::sqrt(squared);
  const double radius = GeographicLib::Constants::WGS84_a();
  const double sine = std::sin(latitude * kRadiansPerDegree);
  return radius * radius * (1 - squared) / 2 *
         (sine / (1 - squared * sine * sine) + std::atanh(eccentricity * sine) / eccentricity);
}

}  // namespace

double geodesic_metres(const Point& a, const Point& b) {
  // Two short cuts, for the short segments that roads mostly have.
  constexpr double kLongestFlatDegrees = 0.005;
  constexpr double kLongestChord = 5000;
  constexpr double kMeanRadius = 6'371'009;
  static const Geocentric geocentric;
  if (std::abs(b.x - a.x) + std::abs(b.y - a.y) < kLongestFlatDegrees)
    return geocentric.flat_metres((a.y + b.y) / 2, b.x - a.x, b.y - a.y);
  const auto [ax, ay, az] = geocentric(a);
  const auto [bx, by, bz] = geocentric(b);
  const double squared = (ax - bx) * (ax - bx) + (ay - by) * (ay - by) + (az - bz) * (az - bz);
  if (squared < kLongestChord * kLongestChord)
    return std::sqrt(squared) * (1 + squared * (1 / (24 * kMeanRadius * kMeanRadius)));
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(a.y, a.x, b.y, b.x, metres);
  return metres;
}

Point metres_per_degree(double latitude) {
  const double sine = std::sin(latitude * kRadiansPerDegree);
  const double shrink = 1 - squared_eccentricity() * sine * sine;
  const double normal = GeographicLib::Constants::WGS84_a() * kRadiansPerDegree / std::sqrt(shrink);
  return {.x = normal * std::cos(latitude * kRadiansPerDegree),
          .y = normal * (1 - squared_eccentricity()) / shrink};
}

double square_metres_in(std::span<const Point> ring) {
  if (ring.empty()) return 0;
  // Trapezoids on a cylindrical map that keeps areas.
  const double base = zone_area(ring[0].y);
  double twice = 0;
  double height = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const double next = zone_area(ring[i].y) - base;
    twice += std::remainder(ring[i].x - ring[i - 1].x, 360) * (height + next);
    height = next;
  }
  return std::abs(twice) / 2 * kRadiansPerDegree;
}

}  // namespace maxexposure

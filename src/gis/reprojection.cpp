#include "gis/reprojection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace maxexposure {
namespace {

bool is_on_earth(Point place) { return std::abs(place.x) <= 360 && std::abs(place.y) <= 90; }

/// The way back may take another shift between datums, which is far less than this.
bool are_apart(Point a, Point b) {
  constexpr double kDegrees = 0.05;
  const double across = std::abs(std::remainder(a.x - b.x, 360));
  return std::abs(a.y - b.y) > kDegrees ||
         (across > kDegrees && across * std::cos(a.y * std::numbers::pi / 180) > kDegrees);
}

}  // namespace

std::vector<std::size_t> move_places(std::span<Point> places, const Crs& from, const Crs& to,
                                     unsigned threads) {
  constexpr Point kFar = {.x = 1e15, .y = 1e15};
  if (is_same(from, to)) return {};
  std::vector<Point> degrees;
  if (!to.is_geographic) degrees.assign(places.begin(), places.end());
  transform_all(places, from, to, threads);
  std::vector<std::size_t> nowhere;
  if (to.is_geographic) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (!is_on_earth(places[i])) nowhere.push_back(i);
    }
    return nowhere;
  }

  std::vector<Point> back(places.begin(), places.end());
  transform_all(back, to, wgs84(), threads);
  transform_all(degrees, from, wgs84(), threads);
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (std::isnan(places[i].x) && !is_on_earth(degrees[i])) nowhere.push_back(i);
    if (std::isnan(places[i].x) || are_apart(degrees[i], back[i])) places[i] = kFar;
  }
  return nowhere;
}

double period_of(const Crs& crs) {
  if (crs.is_geographic) return 0;
  constexpr double kRounding = 1e-9;  // Of a step: far above that of PROJ, and far under any true bend.
  // Of two steps to the east, one is clear of the seam.
  for (const double west : {0.0, 90.0}) {
    std::array<Point, 4> corners = {{{west + 1, 0}, {west + 46, 0}, {west + 1, 50}, {west + 46, 50}}};
    transform_between(wgs84(), crs)(corners);
    const double step = corners[1].x - corners[0].x;
    const auto is_near = [&](double a, double b) { return std::abs(a - b) < kRounding * step; };
    if (is_near(corners[0].x, corners[2].x) && is_near(corners[1].x, corners[3].x) &&
        is_near(corners[0].y, corners[1].y) && is_near(corners[2].y, corners[3].y))
      return 8 * step;
  }
  return 0;
}

}  // namespace maxexposure

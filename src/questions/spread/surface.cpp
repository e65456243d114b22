#include "questions/spread/surface.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/GeodesicLine.hpp>

#include "geometry/predicates.hpp"

namespace maxexposure::solver {
namespace {

// The radii of curvature on WGS84 lie between these, in metres.
constexpr double kLeastCurve = 6'335'000;
constexpr double kMostCurve = 6'400'000;
constexpr double kRadians = std::numbers::pi / 180;
// 32 roundings of the largest length. On Earth that is 90 nm, which is over GeographicLib's error too.
constexpr double kDistanceError = 0x1p-48;
// Covers underflow, and keeps the smallest box above 0 where the radius and all coordinates are 0.
constexpr double kLeastDistanceError = 1e-300;
// Of the radius. Near a disk that only just misses a place no halving settles a box, so it must end
// somewhere. The bound of a box that is given up stays in the result.
constexpr double kLeastReach = 0x1p-31;

double geodesic(Point a, Point b) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(a.y, a.x, b.y, b.x, metres);
  return metres;
}

Point halfway(Point a, Point b, bool is_on_earth) {
  Point middle{.x = std::midpoint(a.x, b.x), .y = std::midpoint(a.y, b.y)};
  if (!is_on_earth) return middle;
  const GeographicLib::GeodesicLine line = GeographicLib::Geodesic::WGS84().InverseLine(a.y, a.x, b.y, b.x);
  line.Position(line.Distance() / 2, middle.y, middle.x);
  return middle;
}

Point circumcentre(Point a, Point b, Point c) {
  using Long = long double;
  const Long bx = Long{b.x} - a.x;
  const Long by = Long{b.y} - a.y;
  const Long cx = Long{c.x} - a.x;
  const Long cy = Long{c.y} - a.y;
  const Long twice = 2 * (bx * cy - by * cx);
  if (twice == 0) return a;
  const Long b2 = bx * bx + by * by;
  const Long c2 = cx * cx + cy * cy;
  return {.x = static_cast<double>(a.x + (cy * b2 - by * c2) / twice),
          .y = static_cast<double>(a.y + (bx * c2 - cx * b2) / twice)};
}

}  // namespace

Surface::Surface(std::span<const Point> places, bool is_on_earth, double radius)
    : places_(places), is_on_earth_(is_on_earth), radius_(radius) {
  double scale = is_on_earth ? 4 * kMostCurve : radius;
  for (const Point place : places) {
    if (is_on_earth) in_space_.push_back(geocentric_(place));
    scale = std::max({scale, std::abs(place.x), std::abs(place.y)});
  }
  rounding_ = std::max(scale * kDistanceError, kLeastDistanceError);
  least_reach_ = std::max(radius * kLeastReach, 4 * rounding_);
}

CentreBox Surface::whole() const {
  if (is_on_earth_) return {.middle = {}, .half_width = 180, .half_height = 90};
  const auto [left, right] = std::ranges::minmax(places_, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(places_, {}, &Point::y);
  return {.middle = {.x = std::midpoint(left.x, right.x), .y = std::midpoint(bottom.y, top.y)},
          .half_width = (right.x - left.x) / 2,
          .half_height = (top.y - bottom.y) / 2};
}

std::array<double, 2> Surface::sides_of(const CentreBox& box) const {
  if (!is_on_earth_) return {box.half_width, box.half_height};
  const double nearest_to_equator = std::max(0.0, std::abs(box.middle.y) - box.half_height);
  return {kMostCurve * kRadians * box.half_width * std::cos(nearest_to_equator * kRadians),
          kMostCurve * kRadians * box.half_height};
}

double Surface::reach_of(const CentreBox& box) const {
  const auto [across, up] = sides_of(box);
  return std::hypot(across, up) + rounding_;
}

std::vector<CentreBox> Surface::parts_of(const CentreBox& box) const {
  const auto [across, up] = sides_of(box);
  const int columns = 2 * across > up ? 2 : 1;
  const int rows = 2 * up > across ? 2 : 1;
  const double half_width = box.half_width / columns;
  const double half_height = box.half_height / rows;
  std::vector<CentreBox> parts;
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      parts.push_back({.middle = {.x = box.middle.x + half_width * (2 * column + 1 - columns),
                                  .y = box.middle.y + half_height * (2 * row + 1 - rows)},
                       .half_width = half_width,
                       .half_height = half_height});
    }
  }
  return parts;
}

Hit Surface::hit_at(double distance, double reach) const {
  if (distance > radius_ + reach) return Hit::never;
  if (distance <= radius_ - reach) return Hit::always;
  return distance <= radius_ ? Hit::at_middle : Hit::perhaps;
}

void Surface::classify(const CentreBox& box, std::span<const Index> places, std::vector<Hit>& hits) const {
  const double reach = reach_of(box);
  const std::array<double, 3> middle = is_on_earth_ ? geocentric_(box.middle) : std::array<double, 3>{};
  hits.clear();
  for (const Index index : places) {
    const Point place = places_[index];
    if (!is_on_earth_) {
      const double distance = std::hypot(place.x - box.middle.x, place.y - box.middle.y);
      if (std::abs(distance - radius_) >= rounding_) {
        hits.push_back(hit_at(distance, reach));
      } else {
        const bool is_held = holds_exactly({.centre = box.middle, .radius = radius_}, place);
        hits.push_back(is_held ? Hit::at_middle : Hit::perhaps);
      }
      continue;
    }
    // A geodesic is no shorter than its chord, and longer by less than this.
    double squared = 0;
    for (std::size_t i = 0; i < 3; ++i)
      squared += (in_space_[index][i] - middle[i]) * (in_space_[index][i] - middle[i]);
    const double chord = std::sqrt(squared);
    const Hit hit = hit_at(chord - rounding_, reach);
    const bool is_clear =
        hit == hit_at(chord * (1 + squared / (6 * kLeastCurve * kLeastCurve)) + rounding_, reach);
    hits.push_back(is_clear ? hit : hit_at(geodesic(box.middle, place), reach));
  }
}

bool Surface::are_apart(Index a, Index b) const {
  const Point from = places_[a];
  const Point to = places_[b];
  return (is_on_earth_ ? geodesic(from, to) : std::hypot(to.x - from.x, to.y - from.y)) >
         2 * (radius_ + rounding_);
}

std::vector<Point> Surface::tight_centres(const CentreBox& box, std::span<const Index> places) const {
  std::vector<Point> centres;
  for (std::size_t i = 0; i < places.size(); ++i) {
    centres.push_back(places_[places[i]]);
    for (std::size_t j = 0; j < i; ++j)
      centres.push_back(halfway(places_[places[j]], places_[places[i]], is_on_earth_));
  }
  if (places.size() >= 3 && !is_on_earth_)
    centres.push_back(circumcentre(places_[places[0]], places_[places[1]], places_[places[2]]));
  const double slack = is_on_earth_ ? 0 : rounding_ / 4;
  std::erase_if(centres, [&](Point centre) {
    const double across =
        is_on_earth_ ? std::remainder(centre.x - box.middle.x, 360) : centre.x - box.middle.x;
    return std::abs(across) > box.half_width + slack ||
           std::abs(centre.y - box.middle.y) > box.half_height + slack;
  });
  return centres;
}

}  // namespace maxexposure::solver

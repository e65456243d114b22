#include "load/layer/in_degrees.hpp"

#include <cmath>

#include "geometry/rings.hpp"

namespace maxexposure {
namespace {

constexpr double kMetresInDegree = 1e5;

}  // namespace

InDegrees::InDegrees(const std::optional<Crs>& crs, double metres)
    : crs_(crs),
      longest_(crs && crs->is_geographic ? metres / kMetresInDegree : metres),
      transform_(transform_between(crs.value_or(wgs84()), wgs84())) {}

Ring InDegrees::operator()(const Ring& ring) const {
  constexpr double kMostPieces = 256;
  if (!crs_) return ring;
  Ring corners;
  for (const Point to : ring) {
    const Point from = corners.empty() ? to : corners.back();
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const auto pieces = static_cast<int>(std::fmin(kMostPieces, std::ceil(length / longest_)));
    for (int piece = 1; piece < pieces; ++piece) {
      const double part = static_cast<double>(piece) / pieces;
      corners.push_back({.x = std::lerp(from.x, to.x, part), .y = std::lerp(from.y, to.y, part)});
    }
    corners.push_back(to);
  }
  transform_(corners);
  return corners;
}

PolygonPart InDegrees::operator()(const PolygonPart& part) const {
  if (!crs_ || crs_ == wgs84()) return part;
  PolygonPart moved{.shell = without_jumps((*this)(part.shell))};
  for (const Ring& hole : part.holes) {
    Ring& ring = moved.holes.emplace_back(without_jumps((*this)(hole)));
    const double shift = 360 * std::round((moved.shell[0].x - ring[0].x) / 360);
    for (Point& corner : ring) corner.x += shift;
  }
  return moved;
}

}  // namespace maxexposure

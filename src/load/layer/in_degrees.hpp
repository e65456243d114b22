// Rings of any system, in degrees on WGS84.
#pragma once

#include <optional>
#include <vector>

#include "geometry/row_shape.hpp"
#include "gis/crs.hpp"

namespace maxexposure {

/// An edge is straight in its own system, and bends in degrees. A ring that kept only its corners would then
/// seem to hold a place that it misses. For one thread at a time.
class InDegrees {
 public:
  /// Edges are cut into pieces of about this many metres, and a very long one into a few hundred. A piece of
  /// 5 km bends by a metre or so, and one of 500 m by a centimetre. Without a system, rings stay as they are.
  InDegrees(const std::optional<Crs>& crs, double metres);

  [[nodiscard]] Ring operator()(const Ring& ring) const;
  /// Its longitudes run past 180 where it crosses the antimeridian.
  [[nodiscard]] PolygonPart operator()(const PolygonPart& part) const;

 private:
  std::optional<Crs> crs_;
  double longest_;
  Transform transform_;
};

}  // namespace maxexposure

// A polygon in GEOS. No other file sees the GEOS API.
//
// A prepared geometry builds its indexes on first use, and a context holds its last error, so neither may be
// used by two threads at once. Each polygon has a context of its own, and a lock.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "geometry/box.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Any number of threads may share one. A failure inside GEOS is thrown as an Error.
class GeosPolygon {
 public:
  /// The parts have no `ring_fault`.
  explicit GeosPolygon(std::span<const PolygonPart> parts);
  GeosPolygon(const GeosPolygon&) = delete;
  GeosPolygon& operator=(const GeosPolygon&) = delete;
  ~GeosPolygon();

  /// Why it is not valid and where, or nothing.
  [[nodiscard]] std::string invalidity() const;

  // These two need a valid polygon.
  [[nodiscard]] bool holds(Point point) const;
  [[nodiscard]] Overlap overlap(const Box<2>& box) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace maxexposure

// Validates a layout, and joins it with the shapes of its kind.
#include "geometry/cover.hpp"

#include <cmath>
#include <string>
#include <string_view>
#include <type_traits>

#include <fmt/core.h>

#include "geometry/geos_polygon.hpp"
#include "geometry/join.hpp"
#include "geometry/polygon_shapes.hpp"
#include "geometry/rings.hpp"
#include "geometry/sector_shapes.hpp"
#include "geometry/shapes.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/geometry.hpp"
#include "model/coverage_builder.hpp"

namespace maxexposure {
namespace {

// Each `fault` gives what is wrong with a value, or nothing.
using Fault = std::string_view;

Fault fault(Point point) {
  return std::isfinite(point.x) && std::isfinite(point.y) ? "" : "a coordinate is not finite";
}

Fault fault_on_earth(Point point) {
  if (std::abs(point.y) > 90) return "the latitude is beyond 90";
  if (std::abs(point.x) > 360) return "the longitude is beyond 360";
  return fault(point);
}

Fault radius_fault(double radius) {
  return std::isfinite(radius) && radius >= 0 ? "" : "the radius is not a finite number of zero or more";
}

Fault either(Fault first, Fault second) { return first.empty() ? second : first; }

Fault fault(const Disk& disk) { return either(fault(disk.centre), radius_fault(disk.radius)); }

Fault fault(const GeodesicDisk& disk) {
  return either(fault_on_earth(disk.centre), radius_fault(disk.metres));
}

Fault beam_fault(double azimuth, double beamwidth) {
  if (!(std::abs(azimuth) <= 360)) return "the azimuth is not within 360 degrees of 0";
  return beamwidth > 0 && beamwidth <= 360 ? "" : "the beamwidth is not above 0 and at most 360";
}

Fault fault(const Sector& sector) {
  return either(fault(Disk{sector.centre, sector.radius}), beam_fault(sector.azimuth, sector.beamwidth));
}

Fault fault(const GeodesicSector& sector) {
  return either(fault(GeodesicDisk{sector.centre, sector.metres}),
                beam_fault(sector.azimuth, sector.beamwidth));
}

Fault fault(const Interval& interval) {
  return either(fault(Point{.x = interval.xmin, .y = interval.xmax}),
                interval.xmin > interval.xmax ? "its minimum is above its maximum" : "");
}

Fault fault(const Rectangle& box) {
  return either(fault(Interval{.xmin = box.xmin, .xmax = box.xmax}),
                fault(Interval{.xmin = box.ymin, .xmax = box.ymax}));
}

std::string fault(std::span<const PolygonPart> parts, bool is_on_earth) {
  std::string found = ring_fault(parts, is_on_earth);
  if (!found.empty()) return found;
  found = invalidity(parts);
  return found.empty() ? "" : "the polygon is not valid: " + found;
}

std::string fault(const Polygon& polygon) { return fault(polygon.parts, false); }

std::string fault(const LonLatPolygon& polygon) { return fault(polygon.parts, true); }

template <class Shape>
void validate(std::span<const Point> points, const std::vector<Shape>& ranges, unsigned threads) {
  constexpr bool kIsOnEarth = std::is_same_v<Shape, GeodesicDisk> || std::is_same_v<Shape, GeodesicSector> ||
                              std::is_same_v<Shape, LonLatPolygon>;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Fault found = kIsOnEarth ? fault_on_earth(points[i]) : fault(points[i]);
    if (!found.empty()) throw InputError(fmt::format("point {}: {}", i, found));
  }
  parallel_for(ranges.size(), HasParts<Shape> ? threads : 1, [&](std::size_t i) {
    const auto found = fault(ranges[i]);
    if (!found.empty()) throw InputError(fmt::format("range {}: {}", i, found));
  });
}

using Points = std::span<const Point>;
DiskShapes shapes_of(Points points, const std::vector<Disk>& ranges) { return {points, ranges}; }
GeodesicShapes shapes_of(Points points, const std::vector<GeodesicDisk>& ranges) { return {points, ranges}; }
SectorShapes shapes_of(Points points, const std::vector<Sector>& ranges) { return {points, ranges}; }
GeodesicSectorShapes shapes_of(Points points, const std::vector<GeodesicSector>& ranges) {
  return {points, ranges};
}
RectangleShapes shapes_of(Points points, const std::vector<Rectangle>& ranges) { return {points, ranges}; }
IntervalShapes shapes_of(Points points, const std::vector<Interval>& ranges) { return {points, ranges}; }

/// Only polygons take long enough to prepare that threads help.
template <class Shape>
auto shapes_of(Points points, const std::vector<Shape>& ranges, unsigned threads) {
  if constexpr (HasParts<Shape>) {
    return PolygonShapes(points, ranges, threads);
  } else {
    return shapes_of(points, ranges);
  }
}

}  // namespace

Coverage cover_valid(const Layout& layout, std::span<const double> weights, unsigned threads) {
  return std::visit(
      [&](const auto& ranges) {
        const CoverageBuilder builder(layout.points.size(), ranges.size(), weights);
        const auto shapes = shapes_of(layout.points, ranges, threads);
        return builder.build(Join(shapes, builder.short_weights()).run(layout.points, ranges.size(), threads),
                             threads);
      },
      layout.ranges);
}

Coverage cover(const Layout& layout, std::span<const double> weights, const CoverOptions& options) {
  std::visit([&](const auto& ranges) { validate(layout.points, ranges, options.threads); }, layout.ranges);
  return cover_valid(layout, weights, options.threads);
}

}  // namespace maxexposure

// Points and shapes, and the join that turns them into a coverage. Every shape includes its boundary.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// On Earth, `x` is the longitude and `y` the latitude, in degrees. On a line, `y` is 0.
struct Point {
  double x = 0;
  double y = 0;
};

struct Disk {
  Point centre;
  double radius = 0;
};

/// The places within `metres` of the centre along the WGS84 ellipsoid.
struct GeodesicDisk {
  Point centre;
  double metres = 0;
};

/// The part of a disk within `beamwidth` / 2 of `azimuth`, with its edges and its centre. Both are in
/// degrees, and the azimuth runs clockwise from +y. The beamwidth is above 0, and 360 for the whole disk.
struct Sector {
  Point centre;
  double radius = 0;
  double azimuth = 0;
  double beamwidth = 360;
};

/// The same on WGS84, where the azimuth runs clockwise from north, and the edges are geodesics.
struct GeodesicSector {
  Point centre;
  double metres = 0;
  double azimuth = 0;
  double beamwidth = 360;
};

struct Rectangle {
  double xmin = 0;
  double ymin = 0;
  double xmax = 0;
  double ymax = 0;
};

struct Interval {
  double xmin = 0;
  double xmax = 0;
};

/// One piece of a polygon. A ring lists its corners in either direction, and ends with its first one again.
struct PolygonPart {
  std::vector<Point> shell;
  std::vector<std::vector<Point>> holes = {};
};

/// One part or more, valid as in OGC Simple Features: no rings cross, and no parts overlap.
struct Polygon {
  std::vector<PolygonPart> parts;
};

/// A polygon on Earth, whose edges are straight in longitude and latitude. Longitudes that differ by 360 are
/// one place, so an edge from 170 to 190 crosses the antimeridian.
struct LonLatPolygon {
  std::vector<PolygonPart> parts;
};

/// Ranges of one kind. More kinds may be added: visit with a generic fallback.
using Ranges = std::variant<std::vector<Disk>, std::vector<GeodesicDisk>, std::vector<Rectangle>,
                            std::vector<Interval>, std::vector<Polygon>, std::vector<LonLatPolygon>,
                            std::vector<Sector>, std::vector<GeodesicSector>>;

/// Where the points and the ranges are.
struct Layout {
  std::vector<Point> points;
  Ranges ranges;
};

struct CoverOptions {
  unsigned threads = 0;  ///< 0 for all cores. The coverage is the same with any number.
};

/// Finds which ranges hold which points. In the plane, and for polygons, this is exact for the given doubles;
/// only a sector's edge that is at no multiple of 45 degrees has its direction rounded.
/// `weights` and the errors are as for `Coverage::from_pairs`; an invalid shape is an InputError too.
Coverage cover(const Layout& layout, std::span<const double> weights = {}, const CoverOptions& options = {});

}  // namespace maxexposure

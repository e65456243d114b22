#include "geometry/outline.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include <GeographicLib/Geodesic.hpp>

#include "geometry/geos_polygon.hpp"
#include "geometry/rings.hpp"
#include "geometry/row_shape.hpp"

namespace maxexposure {
namespace {

constexpr int kCorners = 90;               // An edge then strays by under 0.1% of the radius.
constexpr double kNearlyAll = 19'900'000;  // Metres. Past this, geodesics meet again.

Parts outline(const Interval& /*interval*/) { return {}; }

Parts outline(const Rectangle& r) {
  if (r.xmin == r.xmax || r.ymin == r.ymax) return {};
  return {
      {.shell = {{r.xmin, r.ymin}, {r.xmax, r.ymin}, {r.xmax, r.ymax}, {r.xmin, r.ymax}, {r.xmin, r.ymin}}}};
}

Parts outline(const Disk& disk) {
  if (disk.radius == 0) return {};
  Ring ring;
  for (int i = 0; i <= kCorners; ++i) {
    const double angle = 2 * std::numbers::pi * (i % kCorners) / kCorners;
    ring.push_back({.x = disk.centre.x + disk.radius * std::cos(angle),
                    .y = disk.centre.y + disk.radius * std::sin(angle)});
  }
  return {{.shell = std::move(ring)}};
}

Parts outline(const GeodesicDisk& disk) {
  if (disk.metres == 0) return {};
  if (disk.metres > kNearlyAll) return outline(Rectangle{.xmin = -180, .ymin = -90, .xmax = 180, .ymax = 90});
  const GeographicLib::Geodesic& earth = GeographicLib::Geodesic::WGS84();
  const double longitude = std::remainder(disk.centre.x, 360);
  const auto holds_pole = [&](double latitude) {
    double metres = 0;
    earth.Inverse(disk.centre.y, 0, latitude, 0, metres);
    return metres < disk.metres;
  };
  const bool north = holds_pole(90);
  const bool south = holds_pole(-90);

  // The east half, from north to south. The west half is its mirror image.
  Ring east(kCorners / 2 + 1);
  for (std::size_t i = 0; i < east.size(); ++i) {
    earth.Direct(disk.centre.y, 0, static_cast<double>(i) * 360 / kCorners, disk.metres, east[i].y,
                 east[i].x);
    east[i].x = std::abs(east[i].x);
  }
  if (north) east.insert(east.begin(), {.x = 180, .y = 90});
  if (south) east.push_back({.x = 180, .y = -90});
  Ring ring;
  for (const Point corner : east) ring.push_back({.x = longitude - corner.x, .y = corner.y});
  for (std::size_t i = east.size(); i-- > 0;) {
    if (east[i].x != 0) ring.push_back({.x = longitude + east[i].x, .y = east[i].y});
  }
  ring.push_back(ring.front());
  return {{.shell = std::move(ring)}};
}

/// Out along the first edge, in `steps`, round the arc, and back. `place` takes a bearing and a share of the
/// radius.
template <class Kind, class Place>
Ring wedge(const Kind& sector, int steps, const Place& place) {
  const double first = sector.azimuth - sector.beamwidth / 2;
  const int corners = static_cast<int>(std::ceil(sector.beamwidth * kCorners / 360));
  Ring ring = {sector.centre};
  for (int i = 1; i < steps; ++i) ring.push_back(place(first, 1.0 * i / steps));
  for (int i = 0; i <= corners; ++i) ring.push_back(place(first + sector.beamwidth * i / corners, 1.0));
  for (int i = steps - 1; i > 0; --i) ring.push_back(place(first + sector.beamwidth, 1.0 * i / steps));
  ring.push_back(sector.centre);
  std::ranges::reverse(ring);  // Against the clock, as the others are.
  return ring;
}

Parts outline(const Sector& sector) {
  if (sector.radius == 0 || sector.beamwidth >= 360) return outline(Disk{sector.centre, sector.radius});
  return {{.shell = wedge(sector, 1, [&](double bearing, double share) {
             const double angle = bearing * std::numbers::pi / 180;
             return Point{.x = sector.centre.x + share * sector.radius * std::sin(angle),
                          .y = sector.centre.y + share * sector.radius * std::cos(angle)};
           })}};
}

Parts outline(const GeodesicSector& sector) {
  constexpr double kStepMetres = 20'000;
  if (sector.metres == 0 || sector.beamwidth >= 360)
    return outline(GeodesicDisk{sector.centre, sector.metres});
  const double metres = std::min(sector.metres, kNearlyAll);
  const int steps = static_cast<int>(std::min(std::ceil(metres / kStepMetres), 1.0 * kCorners));
  Ring ring = wedge(sector, steps, [&](double bearing, double share) {
    Point place;
    GeographicLib::Geodesic::WGS84().Direct(sector.centre.y, sector.centre.x, bearing, share * metres,
                                            place.y, place.x);
    return place;
  });
  ring.front().x = ring.back().x = std::remainder(sector.centre.x, 360);
  return {{.shell = without_jumps(std::move(ring))}};
}

Parts outline(const HasParts auto& polygon) { return polygon.parts; }

Point middle(const Disk& disk) { return disk.centre; }
Point middle(const GeodesicDisk& disk) { return disk.centre; }
Point middle(const Sector& sector) { return sector.centre; }
Point middle(const GeodesicSector& sector) { return sector.centre; }
Point middle(const Interval& interval) { return {.x = std::midpoint(interval.xmin, interval.xmax)}; }
Point middle(const Rectangle& r) {
  return {.x = std::midpoint(r.xmin, r.xmax), .y = std::midpoint(r.ymin, r.ymax)};
}
Point middle(const HasParts auto& polygon) { return point_inside(polygon.parts); }

}  // namespace

std::vector<PolygonPart> outline_of(const Ranges& ranges, std::size_t range) {
  return std::visit([&](const auto& shapes) { return outline(shapes[range]); }, ranges);
}

std::vector<std::vector<Point>> rings_of(const Ranges& ranges, std::size_t range) {
  std::vector<std::vector<Point>> rings;
  for (PolygonPart& part : outline_of(ranges, range)) {
    rings.push_back(std::move(part.shell));
    rings.insert(rings.end(), part.holes.begin(), part.holes.end());
  }
  return rings;
}

Point middle_of(const Ranges& ranges, std::size_t range) {
  return std::visit([&](const auto& shapes) { return middle(shapes[range]); }, ranges);
}

}  // namespace maxexposure

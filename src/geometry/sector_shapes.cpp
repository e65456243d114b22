#include "geometry/sector_shapes.hpp"

#include <cmath>
#include <numbers>

#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/Math.hpp>

namespace maxexposure {
namespace {

/// x is its sine, and y its cosine.
Point unit_at(double degrees) {
  Point unit;
  GeographicLib::Math::sincosd(degrees, unit.x, unit.y);
  return unit;
}

Point direction_at(double degrees) {
  const Point unit = unit_at(degrees);
  if (std::abs(std::fmod(degrees, 90)) != 45) return unit;
  return {.x = std::copysign(1.0, unit.x), .y = std::copysign(1.0, unit.y)};
}

template <class Round, class Kind>
std::vector<Round> disks_of(std::span<const Kind> sectors, double Kind::* radius) {
  std::vector<Round> disks;
  disks.reserve(sectors.size());
  for (const Kind& sector : sectors) disks.push_back({sector.centre, sector.*radius});
  return disks;
}

}  // namespace

SectorShapes::SectorShapes(std::span<const Point> points, std::span<const Sector> sectors)
    : PlanarShapes(points),
      sectors_(sectors),
      disks_(disks_of<Disk>(sectors, &Sector::radius)),
      disk_shapes_(points, disks_) {
  for (const Sector& sector : sectors) {
    edges_.push_back({.first = direction_at(sector.azimuth - sector.beamwidth / 2),
                      .last = direction_at(sector.azimuth + sector.beamwidth / 2),
                      .across = direction_at(sector.azimuth + 90)});
  }
}

bool SectorShapes::faces(Index range, Point point) const {
  const Sector& sector = sectors_[range];
  if (sector.beamwidth >= 360) return true;
  const Edges& edges = edges_[range];
  const bool is_after_first = side_of_ray(sector.centre, edges.first, point) <= 0;
  const bool is_before_last = side_of_ray(sector.centre, edges.last, point) >= 0;
  if (sector.beamwidth > 180) return is_after_first || is_before_last;
  // Edges that round to one direction would let in the ray behind the centre.
  return is_after_first && is_before_last &&
         (sector.beamwidth > 90 || side_of_ray(sector.centre, edges.across, point) >= 0);
}

GeodesicSectorShapes::GeodesicSectorShapes(std::span<const Point> points,
                                           std::span<const GeodesicSector> sectors)
    : points_(points),
      sectors_(sectors),
      disks_(disks_of<GeodesicDisk>(sectors, &GeodesicSector::metres)),
      disk_shapes_(points, disks_) {
  const Geocentric geocentric;
  for (const GeodesicSector& sector : sectors) {
    const Point lon = unit_at(sector.centre.x);
    const Point lat = unit_at(sector.centre.y);
    const auto towards = [&](Point bearing) {
      return std::array{-bearing.x * lon.x - bearing.y * lat.x * lon.y,
                        bearing.x * lon.y - bearing.y * lat.x * lon.x, bearing.y * lat.y};
    };
    horizons_.push_back({.centre = geocentric(sector.centre),
                         .ahead = towards(unit_at(sector.azimuth)),
                         .right = towards(unit_at(sector.azimuth + 90))});
  }
}

// The chord's bearing is that of the normal section, which differs from the geodesic's by about
// e'^2 (s / N)^2 / 12: under 2e-4 radians up to 3,000 km. From a metre on, rounding adds under 1e-7.
bool GeodesicSectorShapes::faces(Index range, const Site<3>& site) const {
  constexpr double kMargin = 1e-3;
  constexpr double kFarthest = 3e6;
  const GeodesicSector& sector = sectors_[range];
  if (sector.beamwidth >= 360) return true;
  const Horizon& horizon = horizons_[range];
  double ahead = 0;
  double right = 0;
  double squared = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double step = site.at[axis] - horizon.centre[axis];
    ahead += step * horizon.ahead[axis];
    right += step * horizon.right[axis];
    squared += step * step;
  }
  const double beyond = std::atan2(std::abs(right), ahead) - sector.beamwidth * (std::numbers::pi / 360);
  if (squared > 1 && squared < kFarthest * kFarthest && std::abs(beyond) > kMargin) return beyond < 0;

  const Point point = points_[site.point];
  double metres = 0;
  double bearing = 0;
  double arriving = 0;
  GeographicLib::Geodesic::WGS84().Inverse(sector.centre.y, sector.centre.x, point.y, point.x, metres,
                                           bearing, arriving);
  return metres == 0 ||
         std::abs(GeographicLib::Math::AngDiff(sector.azimuth, bearing)) <= sector.beamwidth / 2;
}

}  // namespace maxexposure

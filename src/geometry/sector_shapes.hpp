// Sectors, as the spatial join sees them: a disk decides first, and then the bearing from its centre.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/shapes.hpp"

namespace maxexposure {

/// An edge at a multiple of 45 degrees has its exact direction. Any other has an irrational slope, so no
/// point lies on it, and its direction is rounded to doubles. The side of an edge is decided exactly.
class SectorShapes : public PlanarShapes {
 public:
  SectorShapes(std::span<const Point> points, std::span<const Sector> sectors);

  [[nodiscard]] Overlap overlap(Index range, const Box<2>& box) const {
    const Overlap of_disk = disk_shapes_.overlap(range, box);
    return sectors_[range].beamwidth < 360 ? std::min(of_disk, Overlap::partly) : of_disk;
  }
  [[nodiscard]] bool holds(Index range, const Site<2>& site) const {
    return disk_shapes_.holds(range, site) && faces(range, {.x = site.at[0], .y = site.at[1]});
  }

 private:
  struct Edges {
    Point first;
    Point last;    // Clockwise from the first.
    Point across;  // To the right of the azimuth.
  };

  [[nodiscard]] bool faces(Index range, Point point) const;

  std::span<const Sector> sectors_;
  std::vector<Disk> disks_;
  DiskShapes disk_shapes_;
  std::vector<Edges> edges_;
};

/// The bearing of a point is that with which the geodesic to it leaves the centre.
class GeodesicSectorShapes {
 public:
  static constexpr std::size_t kDimensions = 3;

  GeodesicSectorShapes(std::span<const Point> points, std::span<const GeodesicSector> sectors);

  [[nodiscard]] Site<3> site_of(Index point) const { return disk_shapes_.site_of(point); }
  [[nodiscard]] Overlap overlap(Index range, const Box<3>& box) const {
    const Overlap of_disk = disk_shapes_.overlap(range, box);
    return sectors_[range].beamwidth < 360 ? std::min(of_disk, Overlap::partly) : of_disk;
  }
  [[nodiscard]] bool holds(Index range, const Site<3>& site) const {
    return disk_shapes_.holds(range, site) && faces(range, site);
  }

 private:
  /// Earth-centred, with the two unit vectors that span the horizon.
  struct Horizon {
    std::array<double, 3> centre;
    std::array<double, 3> ahead;
    std::array<double, 3> right;
  };

  [[nodiscard]] bool faces(Index range, const Site<3>& site) const;

  std::span<const Point> points_;
  std::span<const GeodesicSector> sectors_;
  std::vector<GeodesicDisk> disks_;
  GeodesicShapes disk_shapes_;
  std::vector<Horizon> horizons_;
};

}  // namespace maxexposure

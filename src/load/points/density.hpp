// --weight-per: weights that are densities, and become counts by the true area of their cells or polygons.
#pragma once

#include <optional>
#include <string>

#include "load/source/read_places.hpp"
#include "table/raster.hpp"

namespace maxexposure {

class Density {
 public:
  /// Throws UsageError for an unknown unit, and for places without a system, whose areas have no unit.
  Density(const std::string& unit, const std::optional<Crs>& crs, const std::string& file);

  void apply_to(Raster& raster) const;
  /// Rejects a row that is no polygon.
  void apply_to(Placed& placed, Table& table, const Reader& reader) const;

 private:
  double square_metres_;
  Crs crs_;
};

}  // namespace maxexposure

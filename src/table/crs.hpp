// A coordinate reference system. x is always the easting or the longitude.
#pragma once

#include <memory>
#include <string>

#include "maxexposure/data_frame.hpp"

namespace maxexposure {

struct Crs {
  std::string definition;  // For GDAL.
  std::string name;        // For people.
  bool is_geographic = false;
  bool counts_in_metres = false;
  std::shared_ptr<const Projector> projector = nullptr;  // In place of GDAL.

  bool operator==(const Crs& other) const { return definition == other.definition; }
};

inline Crs wgs84() { return {.definition = "EPSG:4326", .name = "WGS84", .is_geographic = true}; }

}  // namespace maxexposure

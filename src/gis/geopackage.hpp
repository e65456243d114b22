// What GDAL does not check of a GeoPackage.
#pragma once

#include <vector>

#include "gis/misread.hpp"
#include "gis/open_file.hpp"

namespace maxexposure {

/// SQLite lets any cell hold any type. These are the cells of fields of numbers that hold another.
std::vector<Misread> misread_in_geopackage(OpenFile& file, OGRLayerH layer);

}  // namespace maxexposure

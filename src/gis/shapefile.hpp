// What GDAL does not check of a shapefile. Both need a GdalScope.
#pragma once

#include <string>
#include <vector>

#include "gis/misread.hpp"

namespace maxexposure {

/// GDAL would read a shapefile without its table, or with half of it, and every point would weigh 1. Throws
/// InputError.
void check_companions(const std::string& path, const std::string& name);

/// The cells of its fields of numbers that hold something else.
std::vector<Misread> misread_in_shapefile(const std::string& path, const std::string& name);

}  // namespace maxexposure

// Esri's ASCII grid: a few lines such as "ncols 10", and then the cells from the north-west.
//
// GDAL would read a word among the cells as 0, and round the values to single precision.
#pragma once

#include <string>
#include <string_view>

#include "table/raster.hpp"

namespace maxexposure {

bool is_ascii_grid(std::string_view text);

/// `prj` is the text of its .prj file, or empty.
Raster read_ascii_grid(std::string_view text, const std::string& prj, const std::string& name,
                       const RasterOptions& options);

}  // namespace maxexposure

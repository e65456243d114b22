// Opens a file of points or ranges. Its contents tell its format, so that pipes and any name will do.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "gis/gis_file.hpp"

namespace maxexposure {

struct SourceOptions {
  LayerOptions layer;
  RasterOptions raster;
  unsigned threads = 0;
};

std::variant<Sheet, Raster> read_source(const std::string& path, const SourceOptions& options, Notes& notes);

}  // namespace maxexposure

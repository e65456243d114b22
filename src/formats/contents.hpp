// Opens a file of points or ranges. Its contents tell its format, so that pipes and any name will do.
#pragma once

#include <string>
#include <variant>

#include "formats/header.hpp"
#include "gis/gis_file.hpp"

namespace maxexposure {

struct FormatOptions {
  LayerOptions layer;
  RasterOptions raster;
  IsColumnName is_column_name;  // For finding a header.
  unsigned threads = 0;
  bool is_kept = true;  // Whether the table outlives the load. If not, it may use the file in place.
};

using Contents = std::variant<Table, Raster>;

Contents read_contents(const std::string& path, const FormatOptions& options, Notes& notes);

/// Whether it is a folder of files, and no File Geodatabase.
bool is_plain_folder(const std::string& path);

}  // namespace maxexposure

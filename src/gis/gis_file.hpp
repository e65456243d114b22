// Reads the formats that GDAL reads for us. Each file goes to one driver, which its first bytes choose.
#pragma once

#include <cstdint>
#include <string>

#include "support/text.hpp"
#include "table/sheet.hpp"

namespace maxexposure {

/// A zip file turns out to be a shapefile, KML or xlsx once it is opened.
enum class Format : std::uint8_t {
  geojson,
  kml,
  shapefile,
  geopackage,
  flatgeobuf,
  geotiff,
  xlsx,
  zip,
  text
};

struct GisFile {
  Format format;
  std::string name;  // For messages.
  std::string path;  // Of a regular file; or empty, and then there are `bytes`.
  std::string bytes;
};

struct LayerOptions {
  std::string layer;  // Empty if the user chose none.
  std::string_view option;
  std::string encoding;
};

/// For all formats but text and GeoTIFF.
Sheet read_layer(GisFile file, const LayerOptions& options, Notes& notes);

struct RasterOptions {
  std::string band;  // Its number or description, or empty.
  bool skip_invalid = false;
};

Raster read_raster(GisFile file, const RasterOptions& options, Notes& notes);

}  // namespace maxexposure

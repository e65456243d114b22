// The formats that GDAL reads for us. Each file goes to the one driver of its format.
#pragma once

#include <cstdint>
#include <string>

#include "support/text.hpp"
#include "table/layer_choice.hpp"
#include "table/raster.hpp"
#include "table/table.hpp"

namespace maxexposure {

enum class GisFormat : std::uint8_t { shapefile, geopackage, flatgeobuf, geodatabase, parquet, geotiff };

struct GisFile {
  GisFormat format;
  std::string name;       // For messages.
  std::string path = {};  // As GDAL takes it; or empty, and then there are `bytes`.
  std::string bytes = {};
};

/// To GDAL, a path that is written otherwise may be a URL, a connection or a file's contents.
std::string gdal_path(const std::string& path);

struct LayerOptions {
  LayerChoice layer;
  LayerChoice geometry;  // The column, where the layer has several of its own.
  std::string encoding;
  std::string fallback_encoding = {};  // In place of a guess, for text that is not UTF-8 and states nothing.
  std::string encoding_advice = {};    // As for `stays_utf8`. Empty if `encoding` is the file's own.
};

/// For all formats but GeoTIFF.
Table read_layer(GisFile file, const LayerOptions& options, Notes& notes);

/// `page` chooses among several images. Where there is one and `options` has tests, it names the band.
Raster read_geotiff(GisFile file, const LayerChoice& page, const RasterOptions& options, Notes& notes);

}  // namespace maxexposure

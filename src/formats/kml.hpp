// KML: each placemark is a feature. Links are not followed.
//
// GDAL would keep one hole of a boundary that has several, and drop the accents from the names of fields.
#pragma once

#include <span>
#include <string>

#include "table/layer_choice.hpp"
#include "table/table.hpp"

namespace maxexposure {

/// The documents are UTF-8, whatever they declare; a KMZ file may have several. All folders are read
/// together, unless one is chosen.
Table read_kml(std::span<const std::string> documents, const std::string& name, const LayerChoice& choice,
               Notes& notes);

}  // namespace maxexposure

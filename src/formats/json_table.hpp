// The formats that are JSON. Their members tell them apart.
//
// GDAL would drop a malformed part of a polygon without a word, and round a number by its column's type.
#pragma once

#include <string>
#include <string_view>

#include "formats/contents.hpp"
#include "table/table.hpp"

namespace maxexposure {

bool is_json(std::string_view text);

/// GeoJSON, also with a feature on each line; Esri JSON; TopoJSON; Overpass JSON; or OSRM's table.
Table read_json(std::string text, const std::string& name, const FormatOptions& options, Notes& notes);

}  // namespace maxexposure

// The text of a layer whose encoding is in doubt.
#pragma once

#include <string>

#include "gis/gdal.hpp"

namespace maxexposure {

/// The names and cells that are not ASCII, a line each, up to the first that is not UTF-8. The layer is then
/// at its start again.
std::string raw_text_of(OGRLayerH layer);

}  // namespace maxexposure

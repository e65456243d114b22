// Columns of places keep their values when a feature is moved in a GIS.
#pragma once

#include <optional>
#include <span>

#include "load/source/places.hpp"

namespace maxexposure {

/// Where columns were found by their names beside polygons or lines, notes the rows whose place lies away
/// from their own shape. `places` are as they were read, in `crs`.
void note_stale_places(const Places& columns, std::span<const Point> places, const std::optional<Crs>& crs,
                       const Reader& reader);

}  // namespace maxexposure

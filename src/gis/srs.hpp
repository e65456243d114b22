// Between our coordinate systems and GDAL's. These need a GdalScope.
#pragma once

#include <optional>
#include <span>

#include "gis/crs.hpp"
#include "gis/gdal.hpp"

namespace maxexposure {

/// Nothing for null, and for a system that is not tied to the Earth's surface.
std::optional<Crs> crs_of(OGRSpatialReferenceH system);

/// Null if GDAL cannot read the definition.
Handle srs_of(const std::string& definition);

/// Moves places. One that has no image becomes NaN.
void run_through(OGRCoordinateTransformationH transformation, std::span<Point> places);

}  // namespace maxexposure

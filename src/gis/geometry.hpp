// Between our shapes and GDAL's geometries. Both need a GdalScope.
#pragma once

#include "gis/gdal.hpp"
#include "table/sheet.hpp"

namespace maxexposure {

/// All its polygons if it has any, as KML often adds a pin to an area; else its one point. Curves become
/// edges. Throws LimitError for collections that are nested too deeply.
Shape shape_of(OGRGeometryH geometry);

/// A point or a multipolygon, which the caller owns; or null.
OGRGeometryH make_geometry(const Shape& shape);

}  // namespace maxexposure

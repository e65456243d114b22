// Between our shapes and GDAL's geometries. Both need a GdalScope.
#pragma once

#include "geometry/row_shape.hpp"
#include "gis/gdal.hpp"

namespace maxexposure {

/// Curves become edges. Throws LimitError for collections that are nested too deeply.
Shape shape_of(OGRGeometryH geometry);

/// A point, a multilinestring or a multipolygon, which the caller owns; or null.
OGRGeometryH make_geometry(const Shape& shape);

}  // namespace maxexposure

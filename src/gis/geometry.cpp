#include "gis/geometry.hpp"

#include <utility>
#include <vector>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

std::vector<Point> corners_of(OGRGeometryH line) {
  std::vector<Point> corners(GDAL(OGR_G_GetPointCount)(line));
  if (!corners.empty())
    GDAL(OGR_G_GetPoints)(line, &corners[0].x, sizeof(Point), &corners[0].y, sizeof(Point), nullptr, 0);
  return corners;
}

void collect(OGRGeometryH geometry, int depth, Pieces& pieces) {
  if (depth > kMostNesting)
    throw LimitError(fmt::format("a geometry is nested more than {} deep", kMostNesting));
  if (GDAL(OGR_G_IsEmpty)(geometry) != 0) return;
  const OGRwkbGeometryType type = GDAL(OGR_GT_Flatten)(GDAL(OGR_G_GetGeometryType)(geometry));
  const int count = GDAL(OGR_G_GetGeometryCount)(geometry);
  const auto piece = [&](int i) { return GDAL(OGR_G_GetGeometryRef)(geometry, i); };
  if (type == wkbPoint) {
    pieces.points.push_back({.x = GDAL(OGR_G_GetX)(geometry, 0), .y = GDAL(OGR_G_GetY)(geometry, 0)});
  } else if (type == wkbCurvePolygon || type == wkbCircularString || type == wkbCompoundCurve) {
    collect(own(GDAL(OGR_G_GetLinearGeometry)(geometry, 1, nullptr), GDAL(OGR_G_DestroyGeometry)).get(),
            depth + 1, pieces);
  } else if (type == wkbPolygon || type == wkbTriangle) {
    pieces.parts.push_back({.shell = corners_of(piece(0))});
    for (int i = 1; i < count; ++i) pieces.parts.back().holes.push_back(corners_of(piece(i)));
  } else if (type == wkbLineString) {
    pieces.lines.push_back(corners_of(geometry));
  } else {
    for (int i = 0; i < count; ++i) collect(piece(i), depth + 1, pieces);
  }
}

void append_corners(OGRGeometryH whole, OGRwkbGeometryType type, const std::vector<Point>& corners) {
  OGRGeometryH line = GDAL(OGR_G_CreateGeometry)(type);
  GDAL(OGR_G_SetPoints)(line, static_cast<int>(corners.size()), &corners[0].x, sizeof(Point), &corners[0].y,
                        sizeof(Point), nullptr, 0);
  GDAL(OGR_G_AddGeometryDirectly)(whole, line);
}

OGRGeometryH make_polygon(const PolygonPart& part) {
  OGRGeometryH polygon = GDAL(OGR_G_CreateGeometry)(wkbPolygon);
  append_corners(polygon, wkbLinearRing, part.shell);
  for (const std::vector<Point>& hole : part.holes) append_corners(polygon, wkbLinearRing, hole);
  return polygon;
}

}  // namespace

Shape shape_of(OGRGeometryH geometry) {
  Pieces pieces;
  if (geometry == nullptr) return kNoGeometry;
  if (GDAL(OGR_G_GetGeometryType)(geometry) == wkbPoint && GDAL(OGR_G_IsEmpty)(geometry) == 0)
    return Point{.x = GDAL(OGR_G_GetX)(geometry, 0), .y = GDAL(OGR_G_GetY)(geometry, 0)};
  collect(geometry, 0, pieces);
  return pieces.take_shape();
}

OGRGeometryH make_geometry(const Shape& shape) {
  if (const auto* const point = std::get_if<Point>(&shape)) {
    OGRGeometryH geometry = GDAL(OGR_G_CreateGeometry)(wkbPoint);
    GDAL(OGR_G_SetPoint_2D)(geometry, 0, point->x, point->y);
    return geometry;
  }
  if (const auto* const lines = std::get_if<Polylines>(&shape)) {
    OGRGeometryH geometry = GDAL(OGR_G_CreateGeometry)(wkbMultiLineString);
    for (const Ring& line : *lines) append_corners(geometry, wkbLineString, line);
    return geometry;
  }
  const auto* const parts = std::get_if<Parts>(&shape);
  if (parts == nullptr) return nullptr;
  OGRGeometryH geometry = GDAL(OGR_G_CreateGeometry)(wkbMultiPolygon);
  for (const PolygonPart& part : *parts) GDAL(OGR_G_AddGeometryDirectly)(geometry, make_polygon(part));
  return geometry;
}

}  // namespace maxexposure

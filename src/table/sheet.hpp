// What a file holds, once its format is out of the way.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gis/crs.hpp"
#include "maxexposure/data_frame.hpp"

namespace maxexposure {

enum class FieldType : std::uint8_t { text, integer, real, boolean, date, date_time };

using Parts = std::vector<PolygonPart>;
/// A geometry as it was stored, or why it is of no use.
using Shape = DataFrame::Geometry;

/// What a GIS layer has beside its attributes.
struct Layer {
  std::vector<FieldType> types;
  std::vector<Shape> shapes;  // One for each feature, or none if it has no geometry.
  std::optional<Crs> crs;
};

/// Every file becomes CSV text, so that columns and numbers are read in one way.
struct Sheet {
  std::string name;  // For messages.
  std::string text;
  std::optional<Layer> layer = {};  // The text then has commas, a header, and a line for each feature.
  bool is_workbook = false;
  std::shared_ptr<const DataFrame> frame = nullptr;  // In place of the text, and of the layer's shapes.
  bool may_be_part = false;  // Of a greater table, so it is no error that all its rows are bad.
};

/// The cells of a raster that have data.
struct Raster {
  std::string name;
  std::string band;  // For a description.
  std::optional<Crs> crs;
  std::vector<Point> centres = {};
  std::vector<double> values = {};
  std::size_t bad_cells = 0;  // Left out, as asked.
  std::string first_fault = {};
};

}  // namespace maxexposure

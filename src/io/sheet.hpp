// What a file holds, once its format is out of the way.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "gis/crs.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

enum class FieldType : std::uint8_t { text, integer, real, boolean, date, date_time };

using Parts = std::vector<PolygonPart>;
/// A geometry as it was stored, or why it is of no use.
using Shape = std::variant<std::string, Point, Parts>;

/// What a GIS layer has beside its attributes.
struct Layer {
  std::vector<FieldType> types;
  std::vector<Shape> shapes;  // One for each feature, or none if it has no geometry.
  std::optional<Crs> crs;
};

/// Every table becomes CSV text, so that columns and numbers are read in one way.
struct Sheet {
  std::string name;  // For messages.
  std::string text;
  std::optional<Layer> layer = {};  // The text then has commas, a header, and a line for each feature.
  bool is_workbook = false;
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

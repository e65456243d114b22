// Tables in memory, which `load` reads as it would a GIS layer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// All columns, and any geometry, have the same number of rows.
struct DataFrame {
  struct Column {
    std::string name;
    /// NaN and empty text are empty cells. Text is UTF-8.
    std::variant<std::vector<double>, std::vector<std::int64_t>, std::vector<std::string>> values;
  };
  /// Why the row has none that can be used; a point; a polygon, which is repaired if need be; or lines. Lines
  /// are roads. In any other table they must be closed, and stand for the area within them.
  using Geometry =
      std::variant<std::string, Point, std::vector<PolygonPart>, std::vector<std::vector<Point>>>;

  std::vector<Column> columns;
  /// The column that names the rows in messages, and gives the ids unless an option chooses others.
  std::optional<std::size_t> index = std::nullopt;
  std::vector<Geometry> geometry = {};
  std::string crs = {};  ///< Of the geometry, as `InputOptions::crs` takes it.
};

/// The double that a float stands for in a table: 0.1, and not 0.10000000149. That is the one with the fewest
/// digits that rounds to it, as a CSV file of the table would have it.
double from_single(float value);

/// From well-known binary, as GeoParquet and Shapely have it. It gives no lines: closed ones become the
/// area within them, and open ones are of no use.
DataFrame::Geometry geometry_from_wkb(std::string_view wkb);

/// x is always the easting or the longitude.
struct CoordinateSystem {
  std::string definition;  ///< An authority's code, or WKT. That of WGS84 is "EPSG:4326".
  std::string name;        ///< For people.
  bool is_geographic = false;
  bool counts_in_metres = false;
};

/// Stands in for GDAL's knowledge of coordinate systems, in a program that has its own PROJ. Several threads
/// may call it at once.
struct Projector {
  /// Nothing for an unknown name. Two names of one system should give the same definition.
  std::function<std::optional<CoordinateSystem>(const std::string& name)> find;
  /// Moves places between two definitions. One that has no image becomes NaN.
  std::function<void(const std::string& from, const std::string& to, std::span<Point> places)> transform;
  /// Optional. Whether the shift between the datums of two definitions is unknown at some of these places,
  /// which are in the first.
  std::function<bool(const std::string& from, const std::string& to, std::span<const Point> places)>
      guesses_datum = nullptr;
};

}  // namespace maxexposure

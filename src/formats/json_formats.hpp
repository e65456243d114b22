// The readers behind `read_json`, and what they share.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "formats/contents.hpp"
#include "formats/feature_table.hpp"
#include "formats/json_value.hpp"
#include "table/layer_choice.hpp"

namespace maxexposure {

/// An array or an object becomes its JSON.
void set_property(FeatureTable& features, const std::string& name, const JsonValue& value);
/// Those of a GeoJSON or TopoJSON feature. Its "id" member is one too, unless a property has that name.
void set_properties(FeatureTable& features, const JsonValue& feature);

/// The shape of the pieces that `collect` adds. If that throws InputError, the shape is its message.
Shape guarded_shape(const std::function<void(Pieces&)>& collect, const std::string& name, std::size_t number);

/// Also one that was written as a string.
std::optional<double> number_in(const JsonValue& value);

// These throw an InputError that holds just the cause.
std::span<const JsonValue> list_in(const JsonValue& value, std::string_view of);
Point position_in(const JsonValue& position);
Ring positions_in(const JsonValue& list);

/// How a format with GeoJSON's types of geometry writes their corners.
struct Corners {
  std::string_view member;  // That has those of lines and polygons.
  std::function<Point(const JsonValue&)> point;
  std::function<Ring(const JsonValue&)> line;
};
void collect_geometry(const JsonValue& geometry, const Corners& corners, int depth, Pieces& pieces);

/// From the member "crs" of early GeoJSON; else WGS84.
std::optional<Crs> geojson_crs(const JsonValue& root, const std::string& name, Notes& notes);

bool is_esri_feature(const JsonValue& feature);
void add_esri_feature(const JsonValue& feature, const std::string& name, FeatureTable& features);
/// Makes dates of the milliseconds, and names the codes, as the layer's member "fields" says.
void apply_esri_fields(const JsonValue& fields, FeatureTable& features);
std::optional<Crs> esri_crs(const JsonValue& reference, const std::string& name, Notes& notes);

Table read_topojson(const JsonValue& root, const std::string& name, const LayerChoice& choice, Notes& notes);
Table read_overpass(const JsonValue& root, const std::string& name, const FormatOptions& options,
                    Notes& notes);
Table read_osrm(const JsonValue& root, const std::string& name, const LayerChoice& choice);

}  // namespace maxexposure

// The JSON of ArcGIS's REST services, and of its tool Features To JSON.
#include <fmt/core.h>

#include "formats/json_formats.hpp"
#include "gis/crs.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

void collect_esri(const JsonValue& geometry, Pieces& pieces) {
  if (!geometry["curveRings"].is_null() || !geometry["curvePaths"].is_null())
    throw InputError("it has curves; export it with straight edges");
  const auto lines_in = [&](std::string_view member) {
    std::vector<Ring> lines;
    if (geometry[member].is_null()) return lines;
    for (const JsonValue& line : list_in(geometry[member], member)) lines.push_back(positions_in(line));
    return lines;
  };
  // Shells should run with the clock, but ArcGIS itself fills by nesting.
  pieces.parts = nested(lines_in("rings"));
  pieces.lines = lines_in("paths");
  if (!geometry["points"].is_null()) pieces.points = positions_in(geometry["points"]);
  const std::optional<double> x = geometry["x"].number();
  const std::optional<double> y = geometry["y"].number();
  if (x && y) pieces.points.push_back({.x = *x, .y = *y});
}

}  // namespace

bool is_esri_feature(const JsonValue& feature) {
  return feature["type"].is_null() &&
         (feature["attributes"].is_object() ||
          (feature["geometry"].is_object() && feature["geometry"]["type"].is_null()));
}

void add_esri_feature(const JsonValue& feature, const std::string& name, FeatureTable& features) {
  features.add(guarded_shape([&](Pieces& pieces) { collect_esri(feature["geometry"], pieces); }, name,
                             features.size() + 1));
  for (const auto& [key, value] : feature["attributes"].members()) set_property(features, key, value);
}

std::optional<Crs> esri_crs(const JsonValue& reference, const std::string& name, Notes& notes) {
  const JsonValue& code = reference[reference["latestWkid"].is_null() ? "wkid" : "latestWkid"];
  if (const std::optional<double> number = code.number()) {
    constexpr double kFirstOwn = 32'768;  // EPSG's codes are below it.
    if (*number == 102'100) return stated_crs("EPSG:3857", name, notes);
    return stated_crs(fmt::format("{}:{}", *number < kFirstOwn ? "EPSG" : "ESRI", *number), name, notes);
  }
  const std::string_view wkt = reference[reference["wkt"].is_null() ? "wkt2" : "wkt"].string();
  return wkt.empty() ? std::nullopt : crs_in_prj(std::string(wkt));
}

}  // namespace maxexposure

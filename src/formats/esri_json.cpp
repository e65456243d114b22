// The JSON of ArcGIS's REST services, and of its tool Features To JSON.
#include <utility>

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
  const std::optional<double> x = number_in(geometry["x"]);
  const std::optional<double> y = number_in(geometry["y"]);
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

void apply_esri_fields(const JsonValue& fields, FeatureTable& features) {
  for (const JsonValue& field : fields.items()) {
    const std::string name(field["name"].string());
    if (field["type"].string() == "esriFieldTypeDate") features.make_dates(name);
    CodeNames names;
    for (const JsonValue& coded : field["domain"]["codedValues"].items()) {
      const JsonValue& code = coded["code"];
      const std::optional<double> number = code.number();
      names.emplace((number ? Cell::of_real(*number) : Cell::of_text(code.string())).text(),
                    trimmed(coded["name"].string()));
    }
    if (!names.empty()) features.name_codes(name, std::move(names));
  }
}

std::optional<Crs> esri_crs(const JsonValue& reference, const std::string& name, Notes& notes) {
  const JsonValue& code = reference[reference["latestWkid"].is_null() ? "wkid" : "latestWkid"];
  if (const std::optional<double> number = number_in(code)) {
    constexpr double kFirstOwn = 32'768;  // EPSG's codes are below it.
    if (*number == 102'100) return stated_crs("EPSG:3857", name, notes);
    return stated_crs(fmt::format("{}:{}", *number < kFirstOwn ? "EPSG" : "ESRI", *number), name, notes);
  }
  const std::string_view wkt = reference[reference["wkt"].is_null() ? "wkt2" : "wkt"].string();
  return wkt.empty() ? std::nullopt : crs_in_prj(std::string(wkt));
}

}  // namespace maxexposure

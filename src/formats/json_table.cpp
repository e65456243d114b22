#include "formats/json_table.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "formats/json_formats.hpp"
#include "maxexposure/errors.hpp"
#include "platform/path.hpp"

namespace maxexposure {
namespace {

/// Whether the next line that has anything starts another object. Within one, it would follow a comma.
bool has_object_on_each_line(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
  return trimmed(text.substr(0, end)).ends_with('}') &&
         without_leading_space(text.substr(end)).starts_with('{');
}

/// Features on lines, or after record separators, become one collection.
void gather_features(std::string& text) {
  std::string_view rest = without_leading_space(text);
  const bool has_separators = rest.starts_with('\x1E');
  if (!has_separators && !has_object_on_each_line(rest)) return;
  std::string collection = R"({"type": "FeatureCollection", "features": [)";
  for (; !rest.empty(); rest = without_leading_space(rest)) {
    const std::string_view feature = rest.substr(0, rest.find_first_of(has_separators ? "\x1E" : "\r\n"));
    rest.remove_prefix(std::min(feature.size() + 1, rest.size()));
    if (!feature.empty()) collection.append(feature).append(has_separators ? "," : ",\n");
  }
  text = collection + "]}";
}

/// How a collection of so many features shows that it is one page of a longer layer, or nothing.
std::string sign_of_pages(const JsonValue& collection, std::size_t count) {
  if (collection["exceededTransferLimit"].is_true() ||
      collection["properties"]["exceededTransferLimit"].is_true())
    return "the first page of a layer, as it says exceededTransferLimit";
  // That of WFS and OGC API, and GeoServer's own. Either may be "unknown".
  for (const char* const key : {"numberMatched", "totalFeatures"}) {
    const std::optional<double> total = number_in(collection[key]);
    if (!total || *total < 0) continue;
    if (*total <= static_cast<double>(count)) return "";  // Some servers link to a next page that is empty.
    return fmt::format("one page of a layer, as it has {} and its {} is {}", counted(count, "feature"), key,
                       readable(*total));
  }
  for (const char* const relation : {"next", "prev", "previous"}) {
    const auto leads_on = [&](const JsonValue& link) { return link["rel"].string() == relation; };
    if (std::ranges::any_of(collection["links"].items(), leads_on) || !collection[relation].string().empty())
      return fmt::format("one page of a layer, as it has a link {}", in_quotes(relation));
  }
  return "";
}

void check_whole(const JsonValue& collection, std::size_t count, const std::string& name) {
  if (const std::string sign = sign_of_pages(collection, count); !sign.empty()) {
    throw InputError(fmt::format(
        "{}: it is only {}; download all of the layer, or remove that member if this part is meant", name,
        sign));
  }
}

std::string_view without_leading_comments(std::string_view text) {
  for (text = without_leading_space(text); text.starts_with("//") || text.starts_with("/*");) {
    const std::size_t end = text[1] == '/' ? text.find_first_of("\r\n") : text.find("*/", 2);
    if (end == std::string_view::npos) return "";
    text = without_leading_space(text.substr(end + (text[1] == '/' ? 1 : 2)));
  }
  return text;
}

/// The features of GeoJSON or of Esri JSON.
class FeatureReader {
 public:
  explicit FeatureReader(const std::string& name) : name_(name) {}

  /// It may be a geometry alone, or a collection in turn.
  void add(const JsonValue& feature) {
    if (feature["features"].is_array()) {
      add_collection(feature, features_.size());
    } else if (is_esri_feature(feature)) {
      is_esri_ = true;
      keep_system(feature["geometry"]);
      add_esri_feature(feature, name_, features_);
    } else {
      const bool is_bare = !feature["coordinates"].is_null() || !feature["geometries"].is_null();
      const auto collect = [&](Pieces& pieces) {
        collect_geometry(is_bare ? feature : feature["geometry"], corners_, 0, pieces);
      };
      features_.add(guarded_shape(collect, name_, features_.size() + 1));
      set_properties(features_, feature);
    }
  }

  /// `root` has lost the features that were added already.
  Table finish(const JsonValue& root, Notes& notes) {
    if (is_esri_ && !root["transform"].is_null())
      throw InputError(fmt::format(
          "{}: its coordinates are quantized; ask for them without quantizationParameters", name_));
    root["features"].is_array() ? add_collection(root, 0) : add(root);
    keep_system(root);
    apply_esri_fields(esri_fields_, features_);
    return features_.finish(name_, is_esri_ ? esri_crs(system_["spatialReference"], name_, notes)
                                            : geojson_crs(system_, name_, notes));
  }

 private:
  /// Its features start with this one.
  void add_collection(const JsonValue& collection, std::size_t first) {
    keep_system(collection);
    for (const JsonValue& inner : collection["features"].items()) add(inner);
    check_whole(collection, features_.size() - first, name_);
    if (!collection["fields"].is_null()) esri_fields_ = collection["fields"];
  }

  static std::string code_in(const JsonValue& system) {
    return (system["wkid"].is_null() ? system : system["wkid"]).text();
  }

  void keep_system(const JsonValue& object) {
    for (const char* const key : {"crs", "spatialReference"}) {
      const JsonValue& own = object[key];
      if (own.is_null()) continue;
      if (!system_[key].is_null() && code_in(system_[key]) != code_in(own))
        throw InputError(fmt::format("{}: its features are in several coordinate systems", name_));
      system_.value = std::vector<JsonValue::Member>{{key, own}};
    }
  }

  const std::string& name_;
  Corners corners_{.member = "coordinates", .point = position_in, .line = positions_in};
  FeatureTable features_;
  bool is_esri_ = false;
  JsonValue esri_fields_;
  JsonValue system_;  // An object with the member that names it.
};

}  // namespace

bool is_json(std::string_view text) {
  text = without_leading_comments(text);
  const std::string_view second = without_leading_space(text.substr(std::min<std::size_t>(text.size(), 1)));
  return (text.starts_with('{') && second.starts_with('"')) ||
         ((text.starts_with('[') || text.starts_with('\x1E')) &&
          (second.starts_with('{') || second.starts_with("[\"")));
}

Table read_json(std::string text, const std::string& name, const FormatOptions& options, Notes& notes) {
  const LayerChoice& choice = options.layer.layer;
  // The comments' line ends stay, for the numbers in messages.
  std::replace_if(
      text.begin(), text.end() - std::ssize(without_leading_comments(text)), [](char c) { return c != '\n'; },
      ' ');
  if (without_leading_space(text).starts_with('['))
    throw InputError(
        fmt::format("{}: this is a JSON list, and not GeoJSON; save it as a FeatureCollection or CSV", name));
  gather_features(text);
  FeatureReader reader(name);
  const JsonValue root =
      parse_json(std::move(text), name, [&](const JsonValue& feature) { reader.add(feature); });
  if (root["type"].string() == "Topology") return read_topojson(root, name, choice, notes);
  if (root["durations"].is_array() || root["distances"].is_array()) return read_osrm(root, name, choice);

  // Its one layer has the name in the file, or else that of the file.
  const std::string stem = as_path(name).stem().string();
  if (key_of(choice.name) != key_of(stem) && key_of(choice.name) != key_of(root["name"].string()))
    choice.refuse(name);
  if (root["elements"].is_array()) return read_overpass(root, name, options, notes);
  if (root["saPolygons"].is_object())
    return reader.finish(root["saPolygons"], notes);  // ArcGIS's service areas.
  if (root["features"].is_array() || !root["type"].is_null() || is_esri_feature(root))
    return reader.finish(root, notes);

  const JsonValue& error = root["error"].is_null() ? root["message"] : root["error"];
  const std::string_view said = error.is_object() ? error["message"].string() : error.string();
  if (!said.empty())
    throw InputError(fmt::format("{}: it holds no data, but a service's error: {}", name, in_quotes(said)));
  throw InputError(fmt::format(
      "{}: this JSON is not GeoJSON, Esri JSON, TopoJSON, or an answer of Overpass or OSRM's table", name));
}

}  // namespace maxexposure

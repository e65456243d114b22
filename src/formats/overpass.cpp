// The JSON of OpenStreetMap's Overpass API. An element's tags are its columns, after "@id", such as
// "way/901".
//
// A way or a relation is where its `out geom`, `out center` or `out bb` says, or where the nodes are that
// `>; out skel` adds. Those nodes are then no features of their own.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "formats/json_formats.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

std::string osm_id(std::string_view type, const JsonValue& number) {
  return fmt::format("{}/{}", type, number.text());
}

std::optional<Point> osm_place(const JsonValue& object) {
  const std::optional<double> lon = object["lon"].number();
  const std::optional<double> lat = object["lat"].number();
  return lon && lat ? std::optional(Point{.x = *lon, .y = *lat}) : std::nullopt;
}

class Elements {
 public:
  explicit Elements(std::span<const JsonValue> elements) {
    for (const JsonValue& element : elements) {
      // `out tags` and `out skel` may each list an element, and only the second says where it is.
      const JsonValue*& known = by_id_[osm_id(element["type"].string(), element["id"])];
      if (known == nullptr || osm_place(element) || element["nodes"].is_array()) known = &element;
      for (const JsonValue& node : element["nodes"].items()) members_.insert(osm_id("node", node));
      for (const JsonValue& member : element["members"].items())
        members_.insert(osm_id(member["type"].string(), member["ref"]));
    }
  }

  [[nodiscard]] bool is_member(const std::string& id) const { return members_.contains(id); }

  void collect(const JsonValue& element, Pieces& pieces) const {
    std::vector<Ring> lines = {line_of(element)};
    for (const JsonValue& member : element["members"].items()) {
      if (member["type"].string() != "way") continue;
      lines.push_back(line_of(member["geometry"].is_array() ? member : find("way", member["ref"])));
      if (lines.back().empty()) {
        lines.clear();  // A part of an outline would be another area.
        break;
      }
    }
    lines = joined_lines(std::move(lines));
    const bool is_area =
        !lines.empty() && std::ranges::all_of(lines, [](const Ring& line) { return is_closed(line); });
    const JsonValue& box = element["bounds"];
    std::optional<Point> place = osm_place(element["center"].is_null() ? element : element["center"]);
    if (!place && lines.empty() && box.is_object()) {
      const auto middle = [&](const char* low, const char* high) {
        return std::midpoint(box[low].number().value_or(std::nan("")),
                             box[high].number().value_or(std::nan("")));
      };
      place = {.x = middle("minlon", "maxlon"), .y = middle("minlat", "maxlat")};
    }
    if (place && !is_area) return pieces.points.push_back(*place);
    if (lines.empty())
      throw InputError("the answer does not say where it is; end the query with \"out center;\"");
    pieces.lines = std::move(lines);
  }

 private:
  [[nodiscard]] const JsonValue& find(std::string_view type, const JsonValue& number) const {
    const auto found = by_id_.find(osm_id(type, number));
    return found == by_id_.end() ? none_ : *found->second;
  }

  /// Empty unless all its corners are known.
  [[nodiscard]] Ring line_of(const JsonValue& way) const {
    const bool has_places = way["geometry"].is_array();
    Ring line;
    for (const JsonValue& node : way[has_places ? "geometry" : "nodes"].items()) {
      const std::optional<Point> place = osm_place(has_places ? node : find("node", node));
      if (!place) return {};
      line.push_back(*place);
    }
    return line;
  }

  std::unordered_map<std::string, const JsonValue*> by_id_;
  std::unordered_set<std::string> members_;
  JsonValue none_;
};

}  // namespace

Table read_overpass(const JsonValue& root, const std::string& name) {
  if (const std::string_view remark = root["remark"].string(); remark.find("error") != std::string_view::npos)
    throw InputError(
        fmt::format("{}: the answer is not complete, as Overpass says: {}", name, in_quotes(remark)));
  const std::span all = root["elements"].items();
  const Elements elements(all);
  std::unordered_set<std::string> seen;
  FeatureTable features;
  for (const JsonValue& element : all) {
    const std::string_view type = element["type"].string();
    const std::string id = osm_id(type, element["id"]);
    const bool is_skeleton = element["tags"].members().empty() && elements.is_member(id);
    if (is_skeleton || is_listed(type, "count area") || !seen.insert(id).second) continue;
    features.add(
        guarded_shape([&](Pieces& pieces) { elements.collect(element, pieces); }, name, features.size() + 1));
    features.set("@id", Cell::of_text(id));
    for (const auto& [key, value] : element["tags"].members()) set_property(features, key, value);
  }
  return features.finish(name, wgs84());
}

}  // namespace maxexposure

// The parts of GeoJSON, which other formats borrow.
#include <fmt/core.h>

#include "formats/json_formats.hpp"
#include "gis/crs.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "text/number.hpp"

namespace maxexposure {

void set_property(FeatureTable& features, const std::string& name, const JsonValue& value) {
  if (std::holds_alternative<bool>(value.value)) {
    features.set(name, Cell::of_integer(value.is_true() ? 1 : 0), true);
  } else if (const auto* const whole = std::get_if<std::int64_t>(&value.value)) {
    features.set(name, Cell::of_integer(*whole));
  } else if (const std::optional<double> number = value.number()) {
    features.set(name, Cell::of_real(*number));
  } else if (value.is_array() || value.is_object()) {
    features.set(name, Cell::of_text(value.text()));
  } else {
    features.set(name, Cell::of_text(value.string()));
  }
}

void set_properties(FeatureTable& features, const JsonValue& feature) {
  if (!feature["id"].is_null()) set_property(features, "id", feature["id"]);
  for (const auto& [name, value] : feature["properties"].members()) set_property(features, name, value);
}

Shape guarded_shape(const std::function<void(Pieces&)>& collect, const std::string& name,
                    std::size_t number) {
  try {
    Pieces pieces;
    collect(pieces);
    return pieces.take_shape();
  } catch (const InputError& error) {
    return fmt::format("its geometry is malformed: {}", error.what());
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("{}: feature {}: {}", name, number, error.what()));
  }
}

std::span<const JsonValue> list_in(const JsonValue& value, std::string_view of) {
  if (!value.is_array())
    throw InputError(fmt::format("{} stands where a list of {} belongs", in_quotes(value.text()), of));
  return value.items();
}

std::optional<double> number_in(const JsonValue& value) {
  const std::optional<double> number = value.number();
  return number ? number : parse_plain_number(value.string());
}

Point position_in(const JsonValue& position) {
  const std::span numbers = position.items();
  const std::optional<double> x = numbers.size() < 2 ? std::nullopt : number_in(numbers[0]);
  const std::optional<double> y = numbers.size() < 2 ? std::nullopt : number_in(numbers[1]);
  if (!x || !y)
    throw InputError(fmt::format("{} stands where a pair of numbers belongs", in_quotes(position.text())));
  return {.x = *x, .y = *y};
}

Ring positions_in(const JsonValue& list) {
  Ring ring;
  ring.reserve(list.items().size());
  for (const JsonValue& position : list_in(list, "positions")) ring.push_back(position_in(position));
  return ring;
}

void collect_geometry(const JsonValue& geometry, const Corners& corners, int depth, Pieces& pieces) {
  if (depth > kMostNesting)
    throw LimitError(fmt::format("a geometry is nested more than {} deep", kMostNesting));
  if (geometry.is_null() || (geometry.is_object() && geometry["type"].is_null() && corners.member == "arcs"))
    return;
  const std::string type = key_of(geometry["type"].string());
  if (type == "geometrycollection") {
    for (const JsonValue& part : list_in(geometry["geometries"], "geometries"))
      collect_geometry(part, corners, depth + 1, pieces);
    return;
  }
  const bool is_multi = type.starts_with("multi");
  const std::string kind = type.substr(is_multi ? 5 : 0);
  if (!is_listed(kind, "point linestring polygon"))
    throw InputError(fmt::format("{} is no type of geometry", in_quotes(geometry["type"].string())));
  const JsonValue& all = geometry[kind == "point" ? "coordinates" : corners.member];
  if (list_in(all, "coordinates").empty()) return;
  for (const JsonValue& one : is_multi ? all.items() : std::span(&all, 1)) {
    if (kind == "point") {
      pieces.points.push_back(corners.point(one));
    } else if (kind == "linestring") {
      pieces.lines.push_back(corners.line(one));
    } else {
      std::vector<Ring> rings;
      for (const JsonValue& ring : list_in(one, "rings")) rings.push_back(corners.line(ring));
      if (rings.size() > 1 && rings[0].empty()) throw InputError("a polygon has holes, and no shell");
      pieces.add_polygon(std::move(rings));
    }
  }
}

std::optional<Crs> geojson_crs(const JsonValue& root, const std::string& name, Notes& notes) {
  const JsonValue& crs = root["crs"];
  if (crs.is_null()) return wgs84();
  const JsonValue& given = crs["properties"];
  if (const std::string_view link = given[given["url"].is_null() ? "href" : "url"].string(); !link.empty()) {
    throw InputError(fmt::format("{}: cannot read it: it refers to {}, and nothing is fetched from a network",
                                 name, in_quotes(link)));
  }
  const JsonValue& named = given[given["urn"].is_null() ? "name" : "urn"];
  std::string text(crs.is_object() ? named.string() : crs.string());
  if (const JsonValue& code = given["code"]; !code.is_null())
    text = "EPSG:" + (code.number() ? code.text() : std::string(code.string()));
  return stated_crs(text, name, notes);
}

}  // namespace maxexposure

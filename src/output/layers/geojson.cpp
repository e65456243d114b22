// RFC 7946, with a feature on each line.
#include <algorithm>
#include <cmath>
#include <utility>

#include <nlohmann/json.hpp>

#include "output/layers/writers.hpp"

namespace maxexposure {
namespace {

using Json = nlohmann::ordered_json;

Json value_of(const std::string& text, FieldType type) {
  if (text.empty()) return nullptr;
  if (type == FieldType::boolean) return text != "0";
  if (type == FieldType::integer) return std::stoll(text);
  const std::optional<double> number = type == FieldType::real ? parse_plain_number(text) : std::nullopt;
  if (number) return *number;
  return type == FieldType::real ? Json() : Json(text);  // JSON has no NaN.
}

/// Shells run against the clock, and holes with it.
Json ring_of(std::vector<Point> ring, bool is_shell, const Transform& transform) {
  transform(ring);
  double area = 0;
  for (std::size_t i = 1; i < ring.size(); ++i)
    area += (ring[i - 1].x - ring[i].x) * (ring[i - 1].y + ring[i].y - 2 * ring[0].y);
  if ((area > 0) != is_shell) std::ranges::reverse(ring);
  Json corners = Json::array();
  for (const Point corner : ring) corners.push_back({corner.x, corner.y});
  return corners;
}

Json geometry_of(const Shape& shape, bool is_on_earth, const Transform& transform) {
  if (std::holds_alternative<Point>(shape)) {
    Point point = std::get<Point>(shape);
    transform({&point, 1});
    return {{"type", "Point"},
            {"coordinates", {is_on_earth ? std::remainder(point.x, 360) : point.x, point.y}}};
  }
  Json polygons = Json::array();
  for (const PolygonPart& part : std::get<Parts>(shape)) {
    Json rings = Json::array({ring_of(part.shell, true, transform)});
    for (const std::vector<Point>& hole : part.holes) rings.push_back(ring_of(hole, false, transform));
    polygons.push_back(std::move(rings));
  }
  return {{"type", "MultiPolygon"}, {"coordinates", std::move(polygons)}};
}

}  // namespace

void write_geojson(std::span<const Features> tables, StagedFile& file) {
  file.append(R"({"type": "FeatureCollection", "features": [)");
  std::string_view separator = "\n";
  std::vector<std::string> values;
  for (const Features& table : tables) {
    const Transform transform = to_degrees(table);
    for (std::size_t i = 0; i < table.size(); ++i) {
      table.values(i, values);
      Json feature = {{"type", "Feature"}, {"properties", Json::object()}, {"geometry", nullptr}};
      for (std::size_t j = 0; j < values.size(); ++j)
        feature["properties"][table.fields()[j].name] = value_of(values[j], table.fields()[j].type);
      if (table.has_geometry())
        feature["geometry"] = geometry_of(table.shape(i), table.crs().has_value(), transform);
      file.append(std::exchange(separator, ",\n"));
      file.append(feature.dump(-1, ' ', false, Json::error_handler_t::replace));
    }
  }
  file.append("\n]}\n");
}

}  // namespace maxexposure

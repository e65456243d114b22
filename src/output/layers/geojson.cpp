// RFC 7946, with a feature on each line. On Earth, a shape is cut at the antimeridian, and a polygon around a
// pole is closed along it.
#include <algorithm>
#include <cmath>
#include <utility>

#include <nlohmann/json.hpp>

#include "answers/json_text.hpp"
#include "geometry/geos_polygon.hpp"
#include "geometry/rings.hpp"
#include "output/layers/writers.hpp"
#include "text/number.hpp"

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
Json ring_of(Ring ring, bool is_shell) {
  if ((signed_area(ring) > 0) != is_shell) std::ranges::reverse(ring);
  Json corners = Json::array();
  for (const Point corner : ring) corners.push_back({corner.x, corner.y});
  return corners;
}

/// An edge that is straight on a map is not in degrees, so long ones get more corners.
Ring unprojected(Ring ring, const Transform& transform) {
  constexpr int kMostHalvings = 9;
  for (int halvings = 0; true; ++halvings) {
    Ring degrees = ring;
    transform(degrees);
    Ring finer = {ring[0]};
    for (std::size_t i = 1; i < ring.size(); ++i) {
      if (std::max(std::abs(degrees[i].x - degrees[i - 1].x), std::abs(degrees[i].y - degrees[i - 1].y)) > 1)
        finer.push_back({.x = (ring[i - 1].x + ring[i].x) / 2, .y = (ring[i - 1].y + ring[i].y) / 2});
      finer.push_back(ring[i]);
    }
    if (finer.size() > ring.size() && halvings < kMostHalvings) {
      ring = std::move(finer);
      continue;
    }
    std::erase_if(degrees, [](Point corner) { return std::isnan(corner.x); });  // Off the map.
    if (!degrees.empty() && !is_closed(degrees)) degrees.push_back(degrees.front());
    return without_jumps(std::move(degrees));
  }
}

Parts in_degrees(Parts parts, const Crs& crs, const Transform& transform) {
  bool needs_cut = false;
  const auto move = [&](Ring& ring) {
    const Ring given = ring;
    if (crs.is_geographic) {
      transform(ring);
      // A change of datum brings longitudes that ran past 180 back.
      for (std::size_t i = 0; i < ring.size(); ++i)
        ring[i].x += 360 * std::round((given[i].x - ring[i].x) / 360);
    } else {
      ring = unprojected(given, transform);
    }
    needs_cut |= std::ranges::any_of(ring, [](Point corner) { return std::abs(corner.x) > 180; });
  };
  for (PolygonPart& part : parts) {
    move(part.shell);
    std::ranges::for_each(part.holes, move);
  }
  close_rings(parts);
  return needs_cut && corner_fault(parts, false).empty() ? cut_at_antimeridian(parts) : parts;
}

/// On Earth the lines are in degrees already.
Json multi_line_of(const Polylines& lines, bool is_on_earth) {
  const auto wrapped = [&](Point corner) {
    return Point{.x = is_on_earth ? std::remainder(corner.x, 360) : corner.x, .y = corner.y};
  };
  Json all = Json::array();
  for (const Ring& line : lines) {
    all.push_back(Json::array());
    Point last = wrapped(line.at(0));
    for (const Point given : line) {
      const Point corner = wrapped(given);
      if (is_on_earth && std::abs(corner.x - last.x) > 180) {
        const double side = std::copysign(180, last.x);
        const double width = corner.x + 2 * side - last.x;
        const double y = width == 0 ? last.y : std::lerp(last.y, corner.y, (side - last.x) / width);
        all.back().push_back({side, y});
        all.push_back(Json::array({{-side, y}}));
      }
      all.back().push_back({corner.x, corner.y});
      last = corner;
    }
  }
  return {{"type", "MultiLineString"}, {"coordinates", std::move(all)}};
}

Json geometry_of(const Shape& shape, const std::optional<Crs>& crs, const Transform& transform) {
  if (std::holds_alternative<std::string>(shape)) return nullptr;
  if (const auto* const lines = std::get_if<Polylines>(&shape)) return multi_line_of(*lines, crs.has_value());
  if (std::holds_alternative<Point>(shape)) {
    Point point = std::get<Point>(shape);
    transform({&point, 1});
    return {{"type", "Point"}, {"coordinates", {crs ? std::remainder(point.x, 360) : point.x, point.y}}};
  }
  Json polygons = Json::array();
  for (const PolygonPart& part :
       crs ? in_degrees(std::get<Parts>(shape), *crs, transform) : std::get<Parts>(shape)) {
    Json rings = Json::array({ring_of(part.shell, true)});
    for (const std::vector<Point>& hole : part.holes) rings.push_back(ring_of(hole, false));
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
      // The names differ, and to set each by its name would search those before it.
      auto& properties = feature["properties"].get_ref<Json::object_t&>();
      properties.reserve(values.size());
      for (std::size_t j = 0; j < values.size(); ++j)
        properties.emplace_back(table.fields()[j].name, value_of(values[j], table.fields()[j].type));
      if (table.has_geometry()) feature["geometry"] = geometry_of(table.shape(i), table.crs(), transform);
      file.append(std::exchange(separator, ",\n"));
      file.append(json_text(feature, false));
    }
  }
  file.append("\n]}\n");
}

}  // namespace maxexposure

// TopoJSON: GeoJSON's geometries, whose lines are lists of arcs that neighbours share. Each of its objects is
// a layer.
#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "formats/json_formats.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

class Topology {
 public:
  explicit Topology(const JsonValue& root) : arcs_(root["arcs"].items()), transform_(root["transform"]) {}

  [[nodiscard]] Point point(Point stored) const {
    if (transform_.is_null()) return stored;
    const Point scale = position_in(transform_["scale"]);
    const Point shift = position_in(transform_["translate"]);
    return {.x = stored.x * scale.x + shift.x, .y = stored.y * scale.y + shift.y};
  }

  [[nodiscard]] Ring line(const JsonValue& numbers) {
    Ring line;
    for (const JsonValue& item : list_in(numbers, "arcs")) {
      const double number = item.number().value_or(0.5);
      const double index = number < 0 ? -number - 1 : number;  // A negative number is an arc backwards.
      if (index != std::floor(index) || index >= static_cast<double>(arcs_.size()))
        throw InputError(fmt::format("there is no arc {}", in_quotes(item.text())));
      Ring arc = corners_of(arcs_[static_cast<std::size_t>(index)]);
      if (number < 0) std::ranges::reverse(arc);
      if (!line.empty()) line.pop_back();  // An arc starts where the last one ends.
      line.insert(line.end(), arc.begin(), arc.end());
    }
    return line;
  }

  /// A short file can name one long arc again and again.
  void limit_corners(std::size_t most) { corners_left_ = most; }

 private:
  Ring corners_of(const JsonValue& stored) {
    Ring arc = positions_in(stored);
    if (arc.size() > corners_left_)
      throw LimitError("its arcs are used far more often than neighbours could share them");
    corners_left_ -= arc.size();
    if (transform_.is_null()) return arc;
    Point sum;  // With a transform, each position is the step from the last.
    for (Point& corner : arc) corner = point(sum = {.x = sum.x + corner.x, .y = sum.y + corner.y});
    return arc;
  }

  std::span<const JsonValue> arcs_;
  const JsonValue& transform_;
  std::size_t corners_left_ = 0;
};

}  // namespace

Table read_topojson(const JsonValue& root, const std::string& name, const LayerChoice& choice, Notes& notes) {
  const std::span objects = root["objects"].members();
  std::vector<std::string> names(objects.size());
  std::ranges::transform(objects, names.begin(), &JsonValue::Member::key);
  const std::size_t chosen = choice.one_of(names, name, "layer");
  const JsonValue& object = objects[chosen].value;

  Topology topology(root);
  std::size_t stored = 0;
  for (const JsonValue& arc : root["arcs"].items()) stored += arc.items().size();
  topology.limit_corners(std::max<std::size_t>(200 * stored, 16'000'000));
  const Corners corners{
      .member = "arcs",
      .point = [&](const JsonValue& position) { return topology.point(position_in(position)); },
      .line = [&](const JsonValue& arcs) { return topology.line(arcs); }};
  FeatureTable features;
  const bool is_collection = object["type"].string() == "GeometryCollection";
  for (const JsonValue& feature : is_collection ? object["geometries"].items() : std::span(&object, 1)) {
    features.add(guarded_shape([&](Pieces& pieces) { collect_geometry(feature, corners, 0, pieces); }, name,
                               features.size() + 1));
    set_properties(features, feature);
  }
  return features.finish(layer_name(name, names, chosen), geojson_crs(root, name, notes));
}

}  // namespace maxexposure

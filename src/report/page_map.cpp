#include "report/page_map.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "dataset/facility_places.hpp"
#include "dataset/trips.hpp"
#include "report/atlas.hpp"
#include "report/drawing.hpp"
#include "report/streets.hpp"

namespace maxexposure {
namespace {

using nlohmann::json;

/// Places become whole steps from the one before, which take a few characters each.
class Grid {
 public:
  explicit Grid(const Extent& box) : origin_(box.low), unit_(box.size() / kSteps) {}

  [[nodiscard]] json describe() const { return {{"x", origin_.x}, {"y", origin_.y}, {"unit", unit_}}; }

  [[nodiscard]] json encode(const Line& line) const {
    std::vector<std::int64_t> steps;
    std::int64_t x = 0;
    std::int64_t y = 0;
    for (const Point point : line) {
      steps.push_back(-std::exchange(x, std::llround((point.x - origin_.x) / unit_)));
      steps.back() += x;
      steps.push_back(-std::exchange(y, std::llround((point.y - origin_.y) / unit_)));
      steps.back() += y;
    }
    return steps;
  }

  [[nodiscard]] json encode(const std::vector<Line>& lines) const {
    json all = json::array();
    for (const Line& line : lines) all.push_back(encode(line));
    return all;
  }

 private:
  static constexpr double kSteps = 1U << 22U;

  Point origin_;
  double unit_;
};

json outlines_of(std::span<const Rings> outlines, const Drawing& drawing, const Grid& grid) {
  // Thinning can move an edge past a facility, so it is only for an outline that would bloat the page.
  constexpr std::size_t kMostCorners = 200'000;
  constexpr double kDetail = 1500;
  std::size_t corners = 0;
  for (const Rings& rings : outlines) {
    for (const Line& ring : rings) corners += ring.size();
  }
  json all = json::array();
  for (Rings rings : outlines) {
    for (Line& ring : rings) {
      ring = beside(drawing, std::move(ring));
      if (corners > kMostCorners) ring = simplified(ring, extent_of(ring).size() / kDetail);
      ring = clipped(std::move(ring), drawing.extent.widened(100 * drawing.extent.size()));
    }
    std::erase_if(rings, [](const Line& ring) { return ring.size() < 3; });
    all.push_back(grid.encode(rings));
  }
  return all;
}

/// How far the reader may pan past what is drawn.
double margin_of(const Drawing& drawing) {
  const double size = drawing.extent.size();
  if (drawing.is_on_earth) return std::clamp(2 * size, 0.5, 45.0);
  return size > 0 ? 2 * size : 1 + std::abs(drawing.extent.low.x) + std::abs(drawing.extent.low.y);
}

json shadings_json(std::span<const Shading> shadings, std::span<const Drawing::Dot> dots) {
  json all = json::array();
  for (const Shading& shading : shadings) {
    json shades = json::array();
    for (const auto& [label, colour] : shading.shades) shades.push_back({{"label", label}, {"fill", colour}});
    std::string of_dots;  // A digit for each.
    for (const Drawing::Dot& dot : dots) of_dots += static_cast<char>('0' + dot.shades.at(all.size()));
    all.push_back({{"title", shading.title}, {"looks", shades}, {"ofDots", of_dots}});
  }
  return all;
}

}  // namespace

json page_map(const Dataset& dataset, const Description& description, const Story& story,
              const WhatIf& what_if, const std::function<Index(Index range)>& number_of) {
  constexpr std::size_t kMostDots = 150'000;
  constexpr std::size_t kStreetCorners = 250'000;
  constexpr std::size_t kAtlasCorners = 150'000;
  constexpr double kWeightSteps = 1e6;
  const std::vector<Shading> shadings =
      description.is_overview() ? shadings_of(dataset) : std::vector<Shading>();
  Drawing drawing = drawing_of(dataset, what_if, story.scenes, story.changed(), kMostDots, shadings);
  if (drawing.extent.is_empty() || !std::isfinite(4 * drawing.extent.size())) return nullptr;
  const Extent box = drawing.extent.widened(margin_of(drawing));
  const Grid grid(box);
  json map = {{"grid", grid.describe()},
              {"box", grid.encode(Line{box.low, box.high})},
              {"isOnEarth", drawing.is_on_earth},
              {"isBinned", drawing.is_binned},
              {"lacksFigures", drawing.lacks_figures},
              {"hasStandIns", drawing.has_stand_ins}};
  const Streets streets = streets_of(dataset, drawing, kStreetCorners);
  map["streets"] = grid.encode(streets.lines);
  map["fragile"] = grid.encode(drawing.fragile_roads);
  map["lacksStreets"] = !streets.are_all;
  map["isFromOsm"] = dataset.trips && dataset.trips->is_from_osm;
  map["closed"] = json::array();
  for (const Result& scene : story.scenes)
    map["closed"].push_back(grid.encode(closed_streets(dataset, drawing, scene)));
  map["hasAtlas"] = shows_atlas(drawing, streets);
  const Atlas atlas = shows_atlas(drawing, streets) ? atlas_of(box, kAtlasCorners) : Atlas{};
  map["land"] = grid.encode(atlas.land);
  map["borders"] = grid.encode(atlas.borders);
  map["provinces"] = grid.encode(atlas.provinces);
  map["lakes"] = grid.encode(atlas.lakes);
  // A hazard's outline is in the coordinates of the facilities.
  map["outlines"] =
      outlines_of(can_show_given_places(dataset) ? story.outlines : std::span<const Rings>(), drawing, grid);
  map["figures"] = json::array();
  for (const Drawing::Figure& figure : drawing.figures)
    map["figures"].push_back(
        {number_of(figure.range), grid.encode(Line{figure.place}), grid.encode(figure.rings)});

  // Within a class, neighbours in the list are near each other. A dot's weight only sets its size.
  std::ranges::sort(drawing.dots, {},
                    [](const Drawing::Dot& dot) { return std::pair(dot.kind, dot.place.x); });
  double most = 0;
  for (const Drawing::Dot& dot : drawing.dots) most = std::max(most, dot.weight);
  Line places;
  std::vector<Index> kinds;
  std::vector<std::int64_t> sizes;
  Index last = 0;
  for (const Drawing::Dot& dot : drawing.dots) {
    places.push_back(dot.place);
    kinds.push_back(dot.kind - std::exchange(last, dot.kind));
    sizes.push_back(most > 0 ? std::llround(std::sqrt(dot.weight / most * kWeightSteps)) : 0);
  }
  map["dots"] = {{"places", grid.encode(places)}, {"classes", kinds}, {"sizes", sizes}};
  map["shadings"] = shadings_json(shadings, drawing.dots);
  return map;
}

}  // namespace maxexposure

#include "dataset/shown_assets.hpp"

#include <cmath>

#include "dataset/assets.hpp"
#include "dataset/facility_places.hpp"
#include "dataset/trips.hpp"
#include "gis/crs.hpp"

namespace maxexposure {
namespace {

/// Whether what else is shown is on Earth; or, without any, the assets.
bool is_shown_on_earth(const Dataset& dataset) {
  const Sources& sources = sources_of(dataset);
  if (!sources.places.empty()) return sources.points.crs.has_value();
  if (const FacilityPlaces facilities = shown_places(dataset); !facilities.places.empty())
    return facilities.crs.has_value();
  return dataset.assets->places && dataset.assets->places->crs;
}

void add_asset_places(FacilityPlaces given, std::size_t first_asset, ShownAssets& shown) {
  if (given.crs.has_value() != shown.is_on_earth) return;
  if (given.crs) transform_all(given.places, *given.crs, wgs84(), 1);
  for (std::size_t i = 0; i < given.places.size(); ++i) {
    const Point place = given.places[i];
    if (std::isfinite(place.x) && std::isfinite(place.y))
      shown.all.at(given.ranges[i] - first_asset).place = place;
  }
}

}  // namespace

ShownAssets shown_assets(const Dataset& dataset) {
  ShownAssets shown{.all = std::vector<ShownAsset>(dataset.coverage.asset_count())};
  if (!dataset.assets) return shown;
  shown.is_on_earth = is_shown_on_earth(dataset);
  const Travel* const travel = travel_of(dataset);
  for (std::size_t i = 0; travel != nullptr && i < dataset.assets->roads.size(); ++i) {
    ShownAsset& road = shown.all.at(i);
    for (const RoadPart part : dataset.assets->roads[i])
      road.lines.push_back(travel->roads().network.line_between(part.from, part.to));
    if (!road.lines.empty()) road.place = middle_of_lines(road.lines, shown.is_on_earth).place;
  }
  if (dataset.assets->places)
    add_asset_places(*dataset.assets->places, dataset.coverage.first_asset(), shown);
  return shown;
}

}  // namespace maxexposure

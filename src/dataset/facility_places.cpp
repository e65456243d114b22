#include "dataset/facility_places.hpp"

#include "geometry/outline.hpp"

namespace maxexposure {
namespace {

bool have_centres(const Ranges& shapes) {
  return !std::holds_alternative<std::vector<Polygon>>(shapes) &&
         !std::holds_alternative<std::vector<LonLatPolygon>>(shapes);
}

FacilityPlaces middles_of(const Sources& sources, const Ranges& shapes) {
  FacilityPlaces middles{
      .places = {}, .ranges = {}, .crs = sources.ranges.crs, .are_stand_ins = !have_centres(shapes)};
  for (std::size_t row = 0; row < shape_count(shapes); ++row) {
    middles.places.push_back(middle_of(shapes, row));
    middles.ranges.push_back(sources.range_of(row));
  }
  return middles;
}

}  // namespace

std::optional<FacilityPlaces> known_places(const Dataset& dataset) {
  if (dataset.facility_places) return *dataset.facility_places;
  const Sources* const sources = dataset.sources.get();
  if (sources == nullptr || !sources->shapes || !have_centres(*sources->shapes)) return std::nullopt;
  FacilityPlaces centres = middles_of(*sources, *sources->shapes);
  if (!sources->centres.empty()) {
    centres.places = sources->centres;
    centres.crs = sources->centre_crs;
  }
  return centres;
}

bool can_show_given_places(const Dataset& dataset) {
  const Sources& sources = sources_of(dataset);
  if (!dataset.facility_places || (!sources.shapes && sources.places.empty())) return true;
  return dataset.facility_places->crs.has_value() == sources.points.crs.has_value();
}

Notes notes_on_places(const Dataset& dataset) {
  if (can_show_given_places(dataset)) return {};
  return {
      "the places of --site-xy are not shown, as either they or the points have no coordinate system; name "
      "it with --site-crs or --crs"};
}

FacilityPlaces shown_places(const Dataset& dataset) {
  if (dataset.facility_places && can_show_given_places(dataset)) return *dataset.facility_places;
  const Sources& sources = sources_of(dataset);
  if (!sources.shapes) return {};
  FacilityPlaces middles = middles_of(sources, *sources.shapes);
  if (dataset.facility_places) middles.are_stand_ins = true;
  return middles;
}

}  // namespace maxexposure

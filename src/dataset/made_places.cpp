#include "dataset/made_places.hpp"

#include <span>

#include "dataset/facility_places.hpp"
#include "gis/crs.hpp"

namespace maxexposure {

MadePlaces made_places(const Dataset& dataset) {
  if (!dataset.sources || !dataset.sources->ranges.table) return {};
  const Sources& sources = *dataset.sources;
  const Table& table = *sources.ranges.table;
  std::size_t count = 0;
  while (count < table.row_count() && table.ordinal(table.row_count() - 1 - count) == kMadeRow) ++count;
  if (count == 0) return {};

  // Beside polygons, whose facilities have no known places, they are kept among the centres.
  const FacilityPlaces* const known = dataset.facility_places.get();
  const std::span<const Point> all = known != nullptr ? known->places : sources.centres;
  const std::optional<Crs>& crs = known != nullptr ? known->crs : sources.centre_crs;
  if (all.size() < count || dataset.coverage.first_asset() < count) return {};
  MadePlaces made{.first = static_cast<Index>(dataset.coverage.first_asset() - count),
                  .places = {all.last(count).begin(), all.last(count).end()},
                  .is_on_earth = crs.has_value()};
  if (crs) transform_all(made.places, *crs, wgs84(), 1);
  return made;
}

}  // namespace maxexposure

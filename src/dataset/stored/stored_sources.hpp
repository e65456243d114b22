// The stored form of shapes, and of what a dataset keeps of its tables.
#pragma once

#include <memory>

#include "dataset/facility_places.hpp"
#include "dataset/records.hpp"
#include "dataset/stored/packing.hpp"

namespace maxexposure::stored {

/// Only the rows and the columns that belong to them.
Json pack_records(const Records& records);
Records unpack_records(const Json& json, std::size_t count,
                       const std::shared_ptr<const Projector>& projector);

Json pack_ranges(const Ranges& ranges);
Ranges unpack_ranges(const Json& json);

Json pack_places(const FacilityPlaces& given);
FacilityPlaces unpack_any_places(const Json& json, const std::shared_ptr<const Projector>& projector);
/// Throws InputError unless they fit the dataset's ranges.
FacilityPlaces unpack_places(const Json& json, const Dataset& dataset,
                             const std::shared_ptr<const Projector>& projector);

Json pack_sources(const Sources& sources);
/// Throws InputError unless they fit the coverage.
Sources unpack_sources(const Json& json, const Coverage& coverage,
                       const std::shared_ptr<const Projector>& projector);

}  // namespace maxexposure::stored

// Which facilities each area of a file holds.
#pragma once

#include "load/source/reader.hpp"
#include "maxexposure/scenarios.hpp"

namespace maxexposure {

/// As `load_areas`, for a source with any of its options. `lent` gives the threads, the frames and the
/// projector, and the dataset the rest.
Areas read_areas(const Dataset& dataset, const Sites& sites, Source source, const ReaderOptions& lent);

}  // namespace maxexposure

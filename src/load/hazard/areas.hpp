// Which facilities each area of a file holds.
#pragma once

#include "load/checks/doubt.hpp"
#include "load/source/reader.hpp"
#include "maxexposure/scenarios.hpp"

namespace maxexposure {

/// As `load_areas`, for a source with any of its options. `lent` gives the threads, the frames and the
/// projector, and the dataset the rest. The doubts are for `try_area_doubts`.
Areas read_areas(const Dataset& dataset, const Sites& sites, Source source, const ReaderOptions& lent,
                 Doubts& doubts);

}  // namespace maxexposure

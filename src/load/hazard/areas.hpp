// Which facilities each area of a file holds.
#pragma once

#include "load/source/reader.hpp"
#include "maxexposure/scenarios.hpp"

namespace maxexposure {

/// As `load_areas`, for a source with any of its options. The dataset's common options hold for it too.
Areas read_areas(const Dataset& dataset, const Sites& sites, Source source, ReaderOptions options);

}  // namespace maxexposure

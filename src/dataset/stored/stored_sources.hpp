// The stored form of shapes, and of what a dataset keeps of its tables.
#pragma once

#include <memory>

#include "dataset/records.hpp"
#include "dataset/stored/packing.hpp"

namespace maxexposure::stored {

Json pack_ranges(const Ranges& ranges);
Ranges unpack_ranges(const Json& json);

Json pack_sources(const Sources& sources);
/// Throws InputError unless they fit the coverage.
Sources unpack_sources(const Json& json, const Coverage& coverage,
                       const std::shared_ptr<const Projector>& projector);

}  // namespace maxexposure::stored

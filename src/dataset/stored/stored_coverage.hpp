// The stored form of a coverage, but for its fragile roads, which are made again from the dataset.
#pragma once

#include "dataset/stored/packing.hpp"
#include "maxexposure/coverage.hpp"

namespace maxexposure::stored {

Json pack_coverage(const Coverage& coverage);
/// Throws InputError unless it is a valid one.
Coverage unpack_coverage(const Json& json);

}  // namespace maxexposure::stored

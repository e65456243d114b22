// Reads where the facilities stand, from two columns of the ranges.
#pragma once

#include "maxexposure/input.hpp"

namespace maxexposure {

/// From now on, these are the dataset's places in every answer. It does nothing without columns.
void place_facilities(Dataset& dataset, const SiteOptions& options);

}  // namespace maxexposure

// Reads where the facilities stand, from two columns of the ranges.
#pragma once

#include "maxexposure/input.hpp"
#include "support/text.hpp"

namespace maxexposure {

/// From now on, these are the dataset's places in every answer. It does nothing without columns.
void place_facilities(Dataset& dataset, const SiteOptions& options);

/// A warning if the assets among these sites all lie far from the ranges, or none.
Notes notes_on_assets(const Sites& sites, const Coverage& coverage);

}  // namespace maxexposure

// Any name that is no range's becomes an asset, so a slip of the pen would quietly lose a dependency. This
// looks for names that were hardly meant as assets.
#pragma once

#include "load/causes/links.hpp"

namespace maxexposure {

/// For a dataset that has its assets. A name with a row in --assets is taken at its word.
void note_slips(const Links& links, const Dataset& dataset, const Reader& reader);

}  // namespace maxexposure

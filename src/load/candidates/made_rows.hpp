// What a dataset keeps of made ranges for its layers and its map: a row, a place and a shape for each.
#pragma once

#include <span>
#include <string>

#include "load/candidates/widening.hpp"

namespace maxexposure {

/// Gives `wide` the sources, the places and the layout of `dataset`, with these ranges.
void add_made_rows(const Dataset& dataset, const MadeRanges& made, std::span<const std::string> ids,
                   Dataset& wide);

}  // namespace maxexposure

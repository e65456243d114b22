// The user's words for the ranges and the weights.
#pragma once

#include "maxexposure/input.hpp"

namespace maxexposure {

/// From the options, or else from the names of the file of ranges and the column of weights. Throws
/// UsageError.
void choose_nouns(const InputOptions& options, Dataset& dataset);

}  // namespace maxexposure

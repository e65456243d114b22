#pragma once

#include <string>

#include "answers/description.hpp"

namespace maxexposure {

/// The last scene around its damage, as SVG, with the finding, a legend and a scale. The input must have
/// places.
std::string still_map_of(const Dataset& dataset, const Description& answer, const Story& story);

}  // namespace maxexposure

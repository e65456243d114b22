// What the layers, the report and the plot show of a siting.
#pragma once

#include "answers/description.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/siting.hpp"

namespace maxexposure {

/// It refers to the siting.
Story siting_story(const Dataset& dataset, const Siting& siting);

/// Of the first choice. The trips are left to `trip_columns`.
Marks siting_marks(const Dataset& dataset, const Siting& siting);

}  // namespace maxexposure

#pragma once

#include <string>

#include "answers/description.hpp"

namespace maxexposure {

/// The newly exposed weight of each scene, as an SVG element that stands alone or within the page.
std::string chart_of(const Dataset& dataset, const Story& story);

}  // namespace maxexposure

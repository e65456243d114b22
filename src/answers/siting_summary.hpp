// A siting, as it is told to a person.
#pragma once

#include <string>

#include "maxexposure/dataset.hpp"
#include "maxexposure/siting.hpp"

namespace maxexposure {

/// Whole lines. Long lists are cut.
std::string siting_summary(const Dataset& dataset, const Siting& siting);

}  // namespace maxexposure

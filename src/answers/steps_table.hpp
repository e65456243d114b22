// The summaries of a curve and of a fortification, each with a table of its steps.
#pragma once

#include <string>

#include "maxexposure/dataset.hpp"
#include "maxexposure/planning.hpp"

namespace maxexposure {

std::string summary_of(const Dataset& dataset, const Curve& curve);
std::string summary_of(const Dataset& dataset, const Fortification& fortification);

}  // namespace maxexposure

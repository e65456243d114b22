// Input that is valid, and almost surely not what the user meant.
#pragma once

#include <optional>
#include <string>

#include "maxexposure/input.hpp"

namespace maxexposure {

/// A warning with the likely cause, if nothing or next to nothing is covered.
std::optional<std::string> suspicion_of(const Dataset& dataset);

}  // namespace maxexposure

// Loading for a question that is known already.
#pragma once

#include "load/checks/trial.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure {

/// As the public `load`, which tries each doubt on the worst single loss.
Dataset load(const InputOptions& options, const Trial& trial);

}  // namespace maxexposure

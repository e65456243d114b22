// The what-if where a scene closes roads. A page cannot search them, so it holds what each scene's search
// found.
#pragma once

#include <span>

#include "report/what_if.hpp"

namespace maxexposure {

/// Each scene has a closure.
WhatIf of_closures(const Dataset& dataset, std::span<const Result> scenes);

}  // namespace maxexposure

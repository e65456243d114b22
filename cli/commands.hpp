// What each command does with its arguments.
#pragma once

#include <chrono>

#include "arguments.hpp"

namespace maxexposure::cli {

/// Returns the exit code. A time limit counts from `start`.
int run(const Arguments& arguments, std::chrono::steady_clock::time_point start);

}  // namespace maxexposure::cli

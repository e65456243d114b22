// The flags of a command, from its options.
#pragma once

#include <span>

#include <CLI/CLI.hpp>

#include "options/option.hpp"

namespace maxexposure::cli {

/// Each sets the value that its option points to.
void add_flags(CLI::App& app, std::span<const Option> options);

}  // namespace maxexposure::cli

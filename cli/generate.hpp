// The generate command, which shares no options with the others.
#pragma once

#include <functional>

#include <CLI/CLI.hpp>

namespace maxexposure::cli {

/// If the command is given, parsing sets `run` to what carries it out and returns the exit code.
void add_generate(CLI::App& parent, std::function<int()>& run);

}  // namespace maxexposure::cli

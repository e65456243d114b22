// Results for people and for programs, and the problem as a file for other solvers.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "maxexposure/input.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// A few lines for a person. The wording may change.
std::string to_summary(const Dataset& dataset, const Result& result);

/// One object, whose keys docs/command-line.md lists. Keys may be added.
std::string to_json(const Dataset& dataset, const Result& result);

/// Writes the problem as the path's ending says: ".lp" or ".mps" for a mixed-integer program, which needs
/// `k`, or ".hgr" for the instance itself, which takes none. The file appears whole or not at all.
/// Throws UsageError, also for a path among `dataset.files`, or OutputError.
void export_problem(const Dataset& dataset, std::optional<std::size_t> k, const std::string& path);

}  // namespace maxexposure

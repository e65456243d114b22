// Results for people and for programs, and the problem as a file for other solvers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "maxexposure/input.hpp"
#include "maxexposure/planning.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

/// A few lines for a person. The wording may change.
std::string to_summary(const Dataset& dataset, const Result& result);
std::string to_summary(const Dataset& dataset, const Curve& curve);
std::string to_summary(const Dataset& dataset, const Fortification& fortification);

/// One object, whose keys docs/command-line.md lists. Keys may be added.
std::string to_json(const Dataset& dataset, const Result& result);
std::string to_json(const Dataset& dataset, const Curve& curve);
std::string to_json(const Dataset& dataset, const Fortification& fortification);

/// Writes a row for each k. The file appears whole or not at all. Throws UsageError, for a path that does not
/// end in ".csv" or is among `dataset.files`, or OutputError.
void write_curve(const Dataset& dataset, const Curve& curve, const std::string& path);

enum class Layers : std::uint8_t { both, points, ranges };

/// Writes the points and the ranges with the user's columns, each marked with what became of it, as the
/// path's ending says: ".csv", ".geojson" or ".gpkg". The dataset must have been loaded with `keep_rows`. The
/// file appears whole or not at all. Returns warnings. Throws UsageError, also for a path among
/// `dataset.files`, or OutputError.
std::vector<std::string> write_layers(const Dataset& dataset, const Result& result, const std::string& path,
                                      Layers layers = Layers::both);

/// Throws what `write_layers` would for this path, as far as that can be known before a long solve.
void check_layers_path(const Dataset& dataset, const std::string& path);

/// Writes the problem as the path's ending says: ".lp" or ".mps" for a mixed-integer program, which needs
/// `k` or `budget`, or ".hgr" for the instance itself, which takes neither. The file appears whole or not at
/// all. Throws UsageError, also for a path among `dataset.files`, or OutputError.
void export_problem(const Dataset& dataset, std::optional<std::size_t> k, const std::string& path,
                    std::optional<double> budget = std::nullopt);

}  // namespace maxexposure

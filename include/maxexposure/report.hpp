// Answers as a page to send, and as a picture.
//
// The dataset must have been loaded with `keep_rows`. A file appears whole or not at all. Each function
// throws UsageError, also for a path among `dataset.files`, or OutputError.
#pragma once

#include <string>
#include <variant>

#include "maxexposure/input.hpp"
#include "maxexposure/planning.hpp"
#include "maxexposure/result.hpp"

namespace maxexposure {

using AnyResult = std::variant<Result, Curve, Fortification>;

/// One HTML file that works offline. `command` is shown as the way to repeat the run.
void write_report(const Dataset& dataset, const AnyResult& answer, const std::string& path,
                  const std::string& command = "");

/// SVG: the chart of a curve, or else the map, which needs places.
void write_plot(const Dataset& dataset, const AnyResult& answer, const std::string& path);

/// Throws what writing there would, as far as that can be known before a long solve.
void check_report_path(const Dataset& dataset, const std::string& path);
void check_plot_path(const Dataset& dataset, const std::string& path, bool is_curve);

}  // namespace maxexposure

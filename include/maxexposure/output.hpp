// Answers for people and for programs, and the problem as a file for other solvers.
//
// A file appears whole or not at all. Each writer throws OutputError, or UsageError: for a wrong ending, and
// for a path among `dataset.files`. Layers, reports and plots need a dataset loaded with `keep_rows`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "maxexposure/planning.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/scenarios.hpp"
#include "maxexposure/siting.hpp"
#include "maxexposure/travel.hpp"

namespace maxexposure {

using Answer = std::variant<Result, Curve, Fortification, Cases, Risk, Overview, Siting>;

/// A few lines for a person. The wording may change.
std::string to_summary(const Dataset& dataset, const Answer& answer);

/// One object, whose keys docs/command-line.md lists. Keys may be added.
std::string to_json(const Dataset& dataset, const Answer& answer);

/// ".csv", with a row for each step of the answer.
void write_table(const Dataset& dataset, const Answer& answer, const std::string& path);
/// The same, with a row for each k.
void write_curve(const Dataset& dataset, const Curve& curve, const std::string& path);

/// What an answer means for the points that have one value. For a risk, the newly exposed weight is the mean.
struct Share {
  std::string value;
  double total_weight = 0;
  double already_exposed_weight = 0;
  double newly_exposed_weight = 0;
  // For an overview, as it has them for all points.
  std::optional<Depths> covered_by = std::nullopt;
  std::optional<double> mean_travel = std::nullopt;
  std::optional<double> p90_travel = std::nullopt;

  /// What a siting changes for them.
  struct Change {
    double gained_weight = 0;  ///< These two are as in a `SiteChoice`.
    double lost_weight = 0;
    double already_exposed_before =
        0;  ///< These two are without the changes, and by that network's worst loss.
    double newly_exposed_before = 0;
  };
  std::optional<Change> change = std::nullopt;
};
/// The worst first. These two need a dataset after `split_by`.
std::vector<Share> shares_of(const Dataset& dataset, const Answer& answer);
/// ".csv", with a row for each.
void write_shares(const Dataset& dataset, const Answer& answer, const std::string& path);

enum class Layers : std::uint8_t { both, points, ranges };

/// ".csv", ".geojson" or ".gpkg": the points and the ranges with the user's columns, each marked with what
/// became of it. Returns warnings.
std::vector<std::string> write_layers(const Dataset& dataset, const Answer& answer, const std::string& path,
                                      Layers layers = Layers::both);

/// ".html": one page that works offline. `command` is shown as the way to repeat the run.
void write_report(const Dataset& dataset, const Answer& answer, const std::string& path,
                  const std::string& command = "");

/// ".svg": the chart of a curve, or else the map, which needs places.
void write_plot(const Dataset& dataset, const Answer& answer, const std::string& path);

/// What the functions above write, where `curve` stands for any table. Two are for one of the layers alone,
/// and the last is for the folder of `write_proof`, which the check makes.
enum class Output : std::uint8_t { curve, layers, report, chart, map, point_layer, range_layer, proof };

/// Throws what writing there would, as far as that can be known before a long solve.
void check_output(const Dataset& dataset, Output output, const std::string& path);

/// A model takes one of the two, and the instance neither.
struct ExportOptions {
  std::optional<std::size_t> k = std::nullopt;
  std::optional<double> budget = std::nullopt;
};

/// ".lp" for a mixed-integer program that maximises the exposed weight, ".mps" for one that minimises its
/// negative, ".opb" for the model of a proof, or ".hgr" for the instance itself. Throws InputError for
/// fragile roads, and for needs or causes in ".hgr".
void export_problem(const Dataset& dataset, const std::string& path, const ExportOptions& options = {});

}  // namespace maxexposure

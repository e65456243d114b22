// Reads the files that the command line takes. docs/files.md describes the formats.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Each text is what the command line's option of that name takes, or empty for none.
struct InputOptions {
  // Paths, or "-" for standard input: `points` and `ranges`; `pairs` or `matrix`, and perhaps `points`; or
  // `hypergraph`.
  std::string points = {};
  std::string ranges = {};
  std::string pairs = {};
  std::string matrix = {};
  std::string hypergraph = {};
  std::string point_layer = {};
  std::string range_layer = {};

  std::string point_id = {};
  std::string range_id = {};
  std::string point_xy = {};
  std::string range_xy = {};
  std::string crs = {};
  std::string point_crs = {};
  std::string range_crs = {};
  std::string weight = {};
  bool unweighted = false;

  std::string radius = {};
  std::string radius_column = {};
  std::string unit = {};
  std::string size = {};
  std::string distance = {};
  std::string within = {};
  std::string group_by = {};

  std::string cost = {};
  std::vector<std::string> protected_ids = {};  ///< As `find_ranges` takes them.
  std::vector<std::string> failed_ids = {};

  std::string encoding = {};
  std::string decimal = {};
  bool skip_invalid = false;
  bool keep_rows = false;  ///< For layers, reports and plots. It keeps the files in memory.
  unsigned threads = 0;    ///< 0 for all cores.
};

struct Sources;

/// A coverage, with what ties it to the user's files.
struct Dataset {
  Coverage coverage;             ///< Without the failed ranges.
  std::optional<Layout> layout;  ///< Where each range is one shape; the points are in its system.
  std::vector<std::string> range_ids;
  std::vector<double> costs;            ///< From `cost` or a hypergraph; else empty.
  std::vector<Index> protected_ranges;  ///< Ascending. For `SolveOptions`.
  std::vector<Index> failed_ranges;     ///< Ascending.
  double failed_weight = 0;             ///< The part of the already exposed weight that they used to cover.
  std::vector<std::string> files;       ///< The paths that were read.
  std::shared_ptr<const Sources> sources;  ///< With `keep_rows`. Only the library looks inside.
  std::size_t skipped_rows = 0;            ///< With `skip_invalid`, of all files.
  double skipped_weight = 0;  ///< Of the points that are lost with them, as far as it can be read.

  // For people; the wording may change.
  std::string points_source;       ///< The file and the columns that were used.
  std::string ranges_source;       ///< The same, with the shape and the unit.
  std::vector<std::string> notes;  ///< What was assumed, skipped or suspect.

  double read_seconds = 0;
  double cover_seconds = 0;
};

/// Throws UsageError for options that do not fit each other or the files, InputError and LimitError.
Dataset load(const InputOptions& options);

/// The ranges with these ids. An entry that is no id is taken as a list of ids between commas.
/// Throws InputError for an unknown id, and suggests the nearest.
std::vector<Index> find_ranges(const Dataset& dataset, std::span<const std::string> ids);

}  // namespace maxexposure

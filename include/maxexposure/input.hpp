// Reads the files that the command line takes. docs/input.md describes the formats.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Each text is what the command line's option of that name takes, or empty for none.
struct InputOptions {
  // Paths, or "-" for standard input: `points` and `ranges`; `pairs`, and perhaps `points`; or `hypergraph`.
  std::string points = {};
  std::string ranges = {};
  std::string pairs = {};
  std::string hypergraph = {};

  std::string point_id = {};
  std::string range_id = {};
  std::string point_xy = {};
  std::string range_xy = {};
  std::string crs = {};
  std::string weight = {};
  bool unweighted = false;

  std::string radius = {};
  std::string radius_column = {};
  std::string unit = {};
  std::string size = {};

  std::string encoding = {};
  std::string decimal = {};
  unsigned threads = 0;  ///< 0 for all cores.
};

/// A coverage, with what ties it to the user's files.
struct Dataset {
  Coverage coverage;
  std::optional<Layout> layout;  ///< Where the input has places.
  std::vector<std::string> range_ids;
  std::vector<std::string> files;  ///< The paths that were read.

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

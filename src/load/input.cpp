// Checks that the options go together, and hands the files to the reader of their kind.
#include "maxexposure/input.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "load/reader.hpp"
#include "maxexposure/errors.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {
namespace {

using Given = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// An option that would be ignored is refused.
void refuse_beside(std::string_view option, Given others) {
  for (const auto& [name, value] : others) {
    if (!value.empty()) throw UsageError(fmt::format("{} does not go with {}", name, option));
  }
}

void check_listing_options(const InputOptions& o, std::string_view form) {
  refuse_beside(form, {{"a file of ranges", o.ranges},
                       {"--range-xy", o.range_xy},
                       {"--range-crs", o.range_crs},
                       {"--radius", o.radius},
                       {"--radius-column", o.radius_column},
                       {"--unit", o.unit},
                       {"--size", o.size}});
  if (!o.points.empty()) return;
  refuse_beside(fmt::format("{} without a file of points", form), {{"--point-xy", o.point_xy},
                                                                   {"--point-layer", o.point_layer},
                                                                   {"--crs", o.crs},
                                                                   {"--point-crs", o.point_crs}});
}

void check_options(const InputOptions& o) {
  if (o.unweighted) refuse_beside("--unweighted", {{"--weight", o.weight}});
  if (!o.radius.empty())
    refuse_beside("--radius", {{"--radius-column", o.radius_column}, {"--size", o.size}});
  if (!o.size.empty()) refuse_beside("--size", {{"--radius-column", o.radius_column}, {"--unit", o.unit}});
  if (key_of(o.crs) == "planar")
    refuse_beside("--crs planar", {{"--point-crs", o.point_crs}, {"--range-crs", o.range_crs}});
  if (o.row_pairs) {
    refuse_beside("a list of covering pairs", {{"--pairs", o.pairs},
                                               {"--matrix", o.matrix},
                                               {"--hypergraph", o.hypergraph},
                                               {"--radius", o.radius},
                                               {"--radius-column", o.radius_column},
                                               {"--unit", o.unit},
                                               {"--size", o.size},
                                               {"--skip-invalid", o.skip_invalid ? "yes" : ""}});
  }
  if (o.frames.contains(o.hypergraph)) throw UsageError("--hypergraph takes a file, and no data frame");
  if (!o.hypergraph.empty()) {
    refuse_beside("--hypergraph", {{"--pairs", o.pairs},
                                   {"--matrix", o.matrix},
                                   {"a file of points", o.points},
                                   {"--point-id", o.point_id},
                                   {"--range-id", o.range_id},
                                   {"--weight", o.weight},
                                   {"--decimal", o.decimal},
                                   {"--cost", o.cost},
                                   {"--distance", o.distance},
                                   {"--within", o.within},
                                   {"--group-by", o.group_by},
                                   {"--range-layer", o.range_layer},
                                   {"--skip-invalid", o.skip_invalid ? "yes" : ""}});
    check_listing_options(o, "--hypergraph");
  } else if (!o.matrix.empty()) {
    refuse_beside("--matrix", {{"--pairs", o.pairs},
                               {"--range-id", o.range_id},
                               {"--distance", o.distance},
                               {"--cost", o.cost},
                               {"--group-by", o.group_by}});
    check_listing_options(o, "--matrix");
    if (o.within.empty()) throw UsageError("--matrix needs --within, the greatest distance that covers");
  } else if (!o.pairs.empty()) {
    check_listing_options(o, "--pairs");
    if (!o.distance.empty() && o.within.empty())
      throw UsageError("--distance needs --within, the greatest distance that covers");
  } else if (o.points.empty() || o.ranges.empty()) {
    throw UsageError("give two files, POINTS and RANGES; or --pairs, --matrix or --hypergraph with a file");
  } else {
    refuse_beside("a file of ranges; see --radius", {{"--distance", o.distance}, {"--within", o.within}});
    if (!o.group_by.empty())
      refuse_beside("--group-by, whose values are the ids", {{"--range-id", o.range_id}});
  }
}

/// Each attempt that fails leaves out all the bad rows of one pass, and there are few passes.
Dataset read_without_bad_rows(Reader& reader) {
  const InputOptions& o = reader.options();
  const auto read = !o.hypergraph.empty() ? load_hypergraph
                    : !o.matrix.empty()   ? load_matrix
                    : !o.pairs.empty()    ? load_pairs
                    : o.row_pairs         ? load_row_pairs
                                          : load_layout;
  while (true) {
    try {
      Dataset dataset;
      read(reader, dataset);
      return dataset;
    } catch (const BadRows& bad) {
      reader.leave_out(bad);
    }
  }
}

}  // namespace

Dataset load(const InputOptions& options) {
  check_options(options);
  const Stopwatch stopwatch;
  std::vector<std::string> files = {options.points, options.ranges, options.pairs, options.matrix,
                                    options.hypergraph};
  std::erase_if(files,
                [&](const std::string& path) { return path.empty() || options.frames.contains(path); });
  if (std::ranges::count(files, "-") > 1) throw UsageError("only one file can be standard input");

  Notes notes;
  Reader reader(options, notes);
  Dataset dataset = read_without_bad_rows(reader);

  dataset.files = std::move(files);
  dataset.notes = reader.file_notes();
  dataset.notes.insert(dataset.notes.end(), notes.begin(), notes.end());
  dataset.read_seconds = stopwatch.seconds() - dataset.cover_seconds;
  return dataset;
}

}  // namespace maxexposure

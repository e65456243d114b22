// Checks that the options go together, and hands the files to the reader of their kind.
#include "maxexposure/input.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "formats/folder.hpp"
#include "load/nouns.hpp"
#include "load/source/reader.hpp"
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
                       {"--size", o.size},
                       {"--range-geometry", o.range_geometry},
                       {"--azimuth", o.azimuth}});
  if (!o.points.empty()) return;
  refuse_beside(fmt::format("{} without a file of points", form), {{"--point-xy", o.point_xy},
                                                                   {"--point-layer", o.point_layer},
                                                                   {"--point-geometry", o.point_geometry},
                                                                   {"--crs", o.crs},
                                                                   {"--point-crs", o.point_crs}});
}

std::string_view first_of(const std::vector<std::string>& tests) { return tests.empty() ? "" : "given"; }

void check_table_options(const InputOptions& o, Side side) {
  const SideOptions own = options_of(side, o);
  if (!own.xy.empty()) refuse_beside(own.option("xy"), {{own.option("geometry"), own.geometry}});
  if (o.row_pairs) refuse_beside("a list of covering pairs", {{own.option("where"), first_of(own.where)}});
  if (!o.hypergraph.empty())
    refuse_beside("--hypergraph",
                  {{own.option("where"), first_of(own.where)}, {own.option("table"), own.table}});
  // Without a second table, it names the column of POINTS that has the listed ids.
  const bool ties_listing = side == Side::points && !o.points.empty() && o.ranges.empty();
  for (const auto& [name, value] :
       {std::pair{"join", ties_listing ? "" : own.join}, {"table-layer", own.table_layer}}) {
    if (own.table.empty() && !value.empty())
      throw UsageError(fmt::format("{} needs {}, the second table", own.option(name), own.option("table")));
  }
}

void check_shape_options(const InputOptions& o) {
  if (o.azimuth.empty() != o.beamwidth.empty())
    throw UsageError(
        "sectors need both --azimuth, a column, and --beamwidth, a column or a number of degrees");
  if (!o.azimuth.empty()) refuse_beside("--azimuth", {{"--size", o.size}});
  if (!o.radius.empty())
    refuse_beside("--radius", {{"--radius-column", o.radius_column}, {"--size", o.size}});
  if (!o.size.empty()) refuse_beside("--size", {{"--radius-column", o.radius_column}, {"--unit", o.unit}});
}

void check_options(const InputOptions& o) {
  check_table_options(o, Side::points);
  check_table_options(o, Side::ranges);
  check_shape_options(o);
  if (o.unweighted) refuse_beside("--unweighted", {{"--weight", o.weight}});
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
                                               {"--azimuth", o.azimuth},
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
                               {"--group-by", o.group_by}});
    if (o.range_table.empty())
      refuse_beside("--matrix alone; give the costs in a --range-table", {{"--cost", o.cost}});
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

std::vector<std::string> files_of(const InputOptions& o) {
  std::vector<std::string> files = {o.points,     o.ranges,      o.pairs,      o.matrix,
                                    o.hypergraph, o.point_table, o.range_table};
  std::erase_if(files, [&](const std::string& path) { return path.empty() || o.frames.contains(path); });
  if (std::ranges::count(files, "-") > 1) throw UsageError("only one file can be standard input");
  if (!o.frames.contains(o.ranges) && is_plain_folder(o.ranges))
    std::ranges::copy(files_in(o.ranges), std::back_inserter(files));
  return files;
}

}  // namespace

Dataset load(const InputOptions& options) {
  check_options(options);
  const Stopwatch stopwatch;
  Dataset dataset;
  dataset.files = files_of(options);
  const auto read = !options.hypergraph.empty() ? load_hypergraph
                    : !options.matrix.empty()   ? load_matrix
                    : !options.pairs.empty()    ? load_pairs
                    : options.row_pairs         ? load_row_pairs
                                                : load_layout;
  Reader reader(options, dataset);
  try {
    read(reader, dataset);
  } catch (const BadRow& bad) {
    fail_for(bad, options);
  }
  choose_nouns(options, dataset);
  dataset.read_seconds = stopwatch.seconds() - dataset.cover_seconds;
  return dataset;
}

}  // namespace maxexposure

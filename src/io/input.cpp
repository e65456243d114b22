// Checks that the options go together, and hands the files to the reader of their kind.
#include "maxexposure/input.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/reader.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/result.hpp"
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

std::vector<Index> set_of(const Dataset& dataset, std::span<const std::string> ids) {
  if (ids.empty()) return {};
  std::vector<Index> ranges = find_ranges(dataset, ids);
  std::ranges::sort(ranges);
  ranges.erase(std::ranges::unique(ranges).begin(), ranges.end());
  return ranges;
}

void mark_ranges(const InputOptions& options, Dataset& dataset) {
  dataset.protected_ranges = set_of(dataset, options.protected_ids);
  dataset.failed_ranges = set_of(dataset, options.failed_ids);
  if (dataset.failed_ranges.empty()) return;
  for (const Index range : dataset.failed_ranges) {
    if (std::ranges::binary_search(dataset.protected_ranges, range))
      throw UsageError(fmt::format("{} is both protected and failed; it can be only one",
                                   in_quotes(dataset.range_ids[range])));
  }
  dataset.failed_weight = evaluate(dataset.coverage, dataset.failed_ranges).newly_exposed_weight;
  dataset.coverage = dataset.coverage.without(dataset.failed_ranges);
}

}  // namespace

Dataset load(const InputOptions& options) {
  check_options(options);
  const Stopwatch stopwatch;
  std::vector<std::string> files = {options.points, options.ranges, options.pairs, options.matrix,
                                    options.hypergraph};
  std::erase(files, "");
  if (std::ranges::count(files, "-") > 1) throw UsageError("only one file can be standard input");

  Notes notes;
  Reader reader(options, notes);
  Dataset dataset = read_without_bad_rows(reader);
  mark_ranges(options, dataset);
  dataset.files = std::move(files);
  dataset.notes = reader.file_notes();
  dataset.notes.insert(dataset.notes.end(), notes.begin(), notes.end());
  dataset.read_seconds = stopwatch.seconds() - dataset.cover_seconds;
  return dataset;
}

std::vector<Index> find_ranges(const Dataset& dataset, std::span<const std::string> ids) {
  std::unordered_map<std::string_view, Index> numbers;
  for (Index range = 0; range < dataset.range_ids.size(); ++range)
    numbers.emplace(dataset.range_ids[range], range);
  std::vector<Index> ranges;
  for (const std::string& entry : ids) {
    for (const std::string& id : numbers.contains(entry) ? std::vector{entry} : split_list(entry)) {
      if (id.empty()) continue;
      const auto found = numbers.find(id);
      if (found == numbers.end()) {
        throw InputError(fmt::format("no range has the id {}{} (ranges: {})", in_quotes(id),
                                     suggestion(id, dataset.range_ids), dataset.ranges_source));
      }
      ranges.push_back(found->second);
    }
  }
  return ranges;
}

}  // namespace maxexposure

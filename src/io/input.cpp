// Checks that the options go together, and hands the files to the reader of their kind.
#include "maxexposure/input.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/reader.hpp"
#include "io/suspicion.hpp"
#include "maxexposure/errors.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {
namespace {

using Given = std::initializer_list<std::pair<std::string_view, const std::string&>>;

/// An option that would be ignored is refused.
void refuse_beside(std::string_view option, Given others) {
  for (const auto& [name, value] : others) {
    if (!value.empty()) throw UsageError(fmt::format("{} does not go with {}", name, option));
  }
}

void check_options(const InputOptions& o) {
  if (o.unweighted) refuse_beside("--unweighted", {{"--weight", o.weight}});
  if (!o.radius.empty())
    refuse_beside("--radius", {{"--radius-column", o.radius_column}, {"--size", o.size}});
  if (!o.size.empty()) refuse_beside("--size", {{"--radius-column", o.radius_column}, {"--unit", o.unit}});
  if (!o.hypergraph.empty()) {
    refuse_beside("--hypergraph", {{"--pairs", o.pairs},
                                   {"a file of points", o.points},
                                   {"--point-id", o.point_id},
                                   {"--range-id", o.range_id},
                                   {"--weight", o.weight},
                                   {"--decimal", o.decimal}});
  }
  if (!o.hypergraph.empty() || !o.pairs.empty()) {
    refuse_beside(o.pairs.empty() ? "--hypergraph" : "--pairs", {{"a file of ranges", o.ranges},
                                                                 {"--point-xy", o.point_xy},
                                                                 {"--range-xy", o.range_xy},
                                                                 {"--crs", o.crs},
                                                                 {"--radius", o.radius},
                                                                 {"--radius-column", o.radius_column},
                                                                 {"--unit", o.unit},
                                                                 {"--size", o.size}});
  } else if (o.points.empty() || o.ranges.empty()) {
    throw UsageError("give two files, POINTS and RANGES, or --pairs FILE, or --hypergraph FILE");
  }
}

}  // namespace

Dataset load(const InputOptions& options) {
  check_options(options);
  const Stopwatch stopwatch;
  Dataset dataset;
  dataset.files = {options.points, options.ranges, options.pairs, options.hypergraph};
  std::erase(dataset.files, "");
  if (std::ranges::count(dataset.files, "-") > 1) throw UsageError("only one file can be standard input");

  const Reader reader(options, dataset.notes);
  if (!options.hypergraph.empty()) {
    load_hypergraph(reader, dataset);
  } else if (!options.pairs.empty()) {
    load_pairs(reader, dataset);
  } else {
    load_layout(reader, dataset);
  }
  if (std::optional<std::string> warning = suspicion_of(dataset))
    dataset.notes.push_back(std::move(*warning));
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

// Finds ranges by their ids, and marks them as protected or failed.
#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/dataset.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/result.hpp"
#include "model/exposure.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

std::vector<Index> union_of(std::vector<Index> ranges, std::span<const Index> more) {
  ranges.insert(ranges.end(), more.begin(), more.end());
  std::ranges::sort(ranges);
  ranges.erase(std::ranges::unique(ranges).begin(), ranges.end());
  return ranges;
}

[[noreturn]] void fail_for_unknown(const Dataset& dataset, const std::string& id) {
  const bool has_assets = dataset.coverage.asset_count() > 0;
  throw InputError(fmt::format("no range {}has the id {}{} (ranges: {}{})", has_assets ? "or asset " : "",
                               in_quotes(id), suggestion(id, dataset.range_ids), dataset.ranges_source,
                               has_assets ? "; assets: " + dataset.causes_source : ""));
}

/// What is protected does not fail with its cause.
void drop_causes_of(const std::vector<char>& is_protected, Coverage& coverage) {
  std::vector<Dependency> left(coverage.dependencies().begin(), coverage.dependencies().end());
  if (std::erase_if(left, [&](const Dependency& each) { return is_protected[each.range] != 0; }) > 0)
    coverage = coverage.with_causes(coverage.asset_count(), left, coverage.losable());
}

}  // namespace

std::vector<Index> find_ranges(const Dataset& dataset, std::span<const std::string> ids) {
  if (ids.empty()) return {};
  std::unordered_map<std::string_view, Index> numbers;
  for (Index range = 0; range < dataset.range_ids.size(); ++range)
    numbers.emplace(dataset.range_ids[range], range);
  std::vector<Index> ranges;
  for (const std::string& entry : ids) {
    for (const std::string& id : numbers.contains(entry) ? std::vector{entry} : split_list(entry)) {
      if (id.empty()) continue;
      const auto found = numbers.find(id);
      if (found == numbers.end()) fail_for_unknown(dataset, id);
      ranges.push_back(found->second);
    }
  }
  return ranges;
}

void mark_ranges(Dataset& dataset, std::span<const Index> protected_ranges,
                 std::span<const Index> failed_ranges) {
  std::vector<Index> all_protected = union_of(dataset.protected_ranges, protected_ranges);
  std::vector<Index> all_failed = union_of(dataset.failed_ranges, failed_ranges);
  const std::vector<char> has_failed = flags_of(dataset.coverage, all_failed);
  const std::vector<char> is_protected = flags_of(dataset.coverage, all_protected);
  for (const Index range : all_failed) {
    if (has_failed[range] != is_protected[range]) continue;
    throw UsageError(fmt::format("{} is both protected and failed; it can be only one",
                                 in_quotes(dataset.range_ids.at(range))));
  }
  drop_causes_of(is_protected, dataset.coverage);
  if (!failed_ranges.empty()) {
    all_failed = union_of(std::move(all_failed), Network(dataset.coverage).with_consequences(failed_ranges));
    dataset.failed_weight += evaluate(dataset.coverage, failed_ranges).newly_exposed_weight;
    dataset.coverage = dataset.coverage.without(failed_ranges);
  }
  dataset.protected_ranges = std::move(all_protected);
  dataset.failed_ranges = std::move(all_failed);
}

}  // namespace maxexposure

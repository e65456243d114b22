#include "maxexposure/result.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

std::vector<Index> exposed_groups(const Coverage& coverage, std::span<const Index> removed) {
  std::vector<char> is_removed(coverage.range_count());
  for (const Index range : removed) {
    if (range >= coverage.range_count()) {
      throw InputError(fmt::format("there is no range {} among {} ranges", range, coverage.range_count()));
    }
    is_removed[range] = 1;
  }
  std::vector<Index> groups;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (std::ranges::all_of(coverage.ranges_of(group), [&](Index range) { return is_removed[range] != 0; })) {
      groups.push_back(group);
    }
  }
  return groups;
}

}  // namespace

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::time_limit:
      return "time_limit";
    case Status::gap_limit:
      return "gap_limit";
    case Status::memory_limit:
      return "memory_limit";
    case Status::interrupted:
      return "interrupted";
    case Status::approximate:
      return "approximate";
    case Status::evaluated:
      break;
  }
  return "evaluated";
}

Result evaluate(const Coverage& coverage, std::span<const Index> removed) {
  const Stopwatch stopwatch;
  Result result;
  result.algorithm = "evaluate";
  result.removed.assign(removed.begin(), removed.end());
  std::ranges::sort(result.removed);
  result.removed.erase(std::ranges::unique(result.removed).begin(), result.removed.end());
  result.k = result.removed.size();

  Sum exposed;
  Sum newly_exposed;
  for (const Index group : exposed_groups(coverage, removed)) {
    exposed.add(coverage.weight_of(group));
    if (!coverage.ranges_of(group).empty()) newly_exposed.add(coverage.weight_of(group));
    result.exposed_points += coverage.point_count_of(group);
  }
  result.exposed_weight = exposed.value();
  result.newly_exposed_weight = newly_exposed.value();
  result.already_exposed_weight = coverage.already_exposed_weight();
  result.total_weight = coverage.total_weight();
  result.seconds = stopwatch.seconds();
  return result;
}

Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed) {
  std::vector<char> is_needed(coverage.range_count());
  for (const Index group : exposed_groups(coverage, removed)) {
    if (coverage.weight_of(group) == 0) continue;
    for (const Index range : coverage.ranges_of(group)) is_needed[range] = 1;
  }
  std::vector<Index> needed(removed.begin(), removed.end());
  std::erase_if(needed, [&](Index range) { return is_needed[range] == 0; });
  return evaluate(coverage, needed);
}

}  // namespace maxexposure

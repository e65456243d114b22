#include "model/recount.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

bool is_exposed(const Coverage& coverage, Index group, const std::vector<char>& is_removed) {
  return std::ranges::all_of(coverage.ranges_of(group), [&](Index range) { return is_removed[range] != 0; });
}

Result count(const Coverage& coverage, std::span<const Index> removed, std::span<const Index> candidates) {
  const std::vector<char> is_removed = flags_of(coverage, removed);
  Result result;
  result.algorithm = "evaluate";
  result.removed.assign(removed.begin(), removed.end());
  std::ranges::sort(result.removed);
  result.removed.erase(std::ranges::unique(result.removed).begin(), result.removed.end());
  result.k = result.removed.size();
  std::vector<Index> positions(coverage.range_count());
  for (Index i = 0; i < result.k; ++i) positions[result.removed[i]] = i;

  Sum exposed;
  Sum newly_exposed;
  std::vector<Sum> worth(result.k);
  for (const Index group : candidates) {
    if (!is_exposed(coverage, group, is_removed)) continue;
    const double weight = coverage.weight_of(group);
    exposed.add(weight);
    if (!coverage.ranges_of(group).empty()) newly_exposed.add(weight);
    for (const Index range : coverage.ranges_of(group)) worth[positions[range]].add(weight);
    result.exposed_points += coverage.point_count_of(group);
  }
  result.worth.resize(result.k);
  std::ranges::transform(worth, result.worth.begin(), &Sum::value);
  result.exposed_weight = exposed.value();
  result.newly_exposed_weight = newly_exposed.value();
  result.already_exposed_weight = coverage.already_exposed_weight();
  result.total_weight = coverage.total_weight();
  return result;
}

}  // namespace

std::vector<char> flags_of(const Coverage& coverage, std::span<const Index> ranges) {
  std::vector<char> marks(coverage.range_count());
  for (const Index range : ranges) {
    if (range >= coverage.range_count()) {
      throw InputError(fmt::format("there is no range {} among {} ranges", range, coverage.range_count()));
    }
    marks[range] = 1;
  }
  return marks;
}

std::vector<Index> exposed_groups(const Coverage& coverage, std::span<const Index> removed) {
  const std::vector<char> is_removed = flags_of(coverage, removed);
  std::vector<Index> groups;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (is_exposed(coverage, group, is_removed)) groups.push_back(group);
  }
  return groups;
}

Result evaluate(const Coverage& coverage, std::span<const Index> removed) {
  const Stopwatch stopwatch;
  Result result = count(coverage, removed, exposed_groups(coverage, removed));
  result.seconds = stopwatch.seconds();
  return result;
}

Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed) {
  return evaluate_needed(coverage, removed, exposed_groups(coverage, removed));
}

Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed,
                       std::span<const Index> candidates) {
  Result all = count(coverage, removed, candidates);
  std::vector<Index> needed;
  for (std::size_t i = 0; i < all.k; ++i) {
    if (all.worth[i] > 0) needed.push_back(all.removed[i]);
  }
  return needed.size() == all.k ? all : count(coverage, needed, candidates);
}

}  // namespace maxexposure

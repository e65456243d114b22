#include "model/recount.hpp"

#include <algorithm>
#include <memory>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/stopwatch.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

std::vector<Index> sorted_set(std::span<const Index> ranges) {
  std::vector<Index> set(ranges.begin(), ranges.end());
  if (!std::ranges::is_sorted(set)) std::ranges::sort(set);
  set.erase(std::ranges::unique(set).begin(), set.end());
  return set;
}

/// The first group, from this one on, whose first range is `range` or a later one. The strides double, as it
/// is often near.
Index first_group_of(const Coverage& coverage, Index range, Index from) {
  const auto is_before = [&](std::size_t group) {
    return coverage.ranges_of(static_cast<Index>(group))[0] < range;
  };
  std::size_t low = from;
  std::size_t high = from;
  for (std::size_t stride = 1; high < coverage.group_count() && is_before(high); stride *= 2) {
    low = high + 1;
    high = std::min(high + stride, coverage.group_count());
  }
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    (is_before(middle) ? low : high) = is_before(middle) ? middle + 1 : middle;
  }
  return static_cast<Index>(low);
}

/// `groups` are the exposed ones. Those without a removed range were exposed already.
Result count(const Coverage& coverage, std::span<const Index> removed, std::span<const Index> groups) {
  const std::vector<char> is_removed = flags_of(coverage, removed);
  Result result;
  result.algorithm = "evaluate";
  result.removed = sorted_set(removed);
  result.k = result.removed.size();
  // NOLINTNEXTLINE(*-c-arrays): only those of the removed ranges are set, as there may be a million others.
  const auto positions = std::make_unique_for_overwrite<Index[]>(coverage.range_count());
  for (Index i = 0; i < result.k; ++i) positions[result.removed[i]] = i;

  Sum exposed;
  Sum already_exposed;
  Sum newly_exposed;
  std::vector<Sum> worth(result.k);
  for (const Index group : groups) {
    const double weight = coverage.weight_of(group);
    bool is_new = false;
    for (const Index range : removed.empty() ? removed : coverage.ranges_of(group)) {
      if (is_removed[range] == 0) continue;
      worth[positions[range]].add(weight);
      is_new = true;
    }
    exposed.add(weight);
    (is_new ? newly_exposed : already_exposed).add(weight);
    result.exposed_points += coverage.point_count_of(group);
  }
  result.worth.resize(result.k);
  std::ranges::transform(worth, result.worth.begin(), &Sum::value);
  result.exposed_weight = exposed.value();
  result.newly_exposed_weight = newly_exposed.value();
  result.already_exposed_weight = already_exposed.value();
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
  const auto is_gone = [&](Index range) { return is_removed[range] != 0; };
  std::vector<Index> groups;
  Index group = 0;
  if (coverage.group_count() > 0 && coverage.ranges_of(0).empty()) groups.push_back(group++);
  for (const Index first : sorted_set(removed)) {
    group = first_group_of(coverage, first, group);
    for (; group < coverage.group_count() && coverage.ranges_of(group)[0] == first; ++group) {
      if (std::ranges::all_of(coverage.ranges_of(group), is_gone)) groups.push_back(group);
    }
  }
  return groups;
}

Result evaluate(const Coverage& coverage, std::span<const Index> removed) {
  const Stopwatch stopwatch;
  Result result = count(coverage, removed, exposed_groups(coverage, removed));
  result.seconds = stopwatch.seconds();
  return result;
}

Result evaluate_without(const Coverage& coverage, std::span<const Index> absent,
                        std::span<const Index> removed) {
  std::vector<Index> gone(absent.begin(), absent.end());
  gone.insert(gone.end(), removed.begin(), removed.end());
  return count(coverage, removed, exposed_groups(coverage, gone));
}

Result evaluate_needed(const Coverage& coverage, std::span<const Index> removed) {
  Result all = count(coverage, removed, exposed_groups(coverage, removed));
  std::vector<Index> needed;
  for (std::size_t i = 0; i < all.k; ++i) {
    if (all.worth[i] > 0) needed.push_back(all.removed[i]);
  }
  return needed.size() == all.k ? all : count(coverage, needed, exposed_groups(coverage, needed));
}

}  // namespace maxexposure

#include "maxexposure/coverage.hpp"

#include <algorithm>
#include <compare>
#include <numeric>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"

namespace maxexposure {

Coverage Coverage::from_pairs(std::size_t point_count, std::size_t range_count, std::span<const Pair> pairs,
                              std::span<const double> weights) {
  const CoverageBuilder builder(point_count, range_count, weights);

  // A counting sort by point. Filling each list from its end leaves `starts` at the beginnings.
  std::vector<std::size_t> starts(point_count + 1);
  for (const Pair& pair : pairs) {
    if (pair.point >= point_count || pair.range >= range_count) {
      throw InputError(fmt::format("the pair of point {} and range {} is outside {} points and {} ranges",
                                   pair.point, pair.range, point_count, range_count));
    }
    ++starts[pair.point];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Index> ranges(pairs.size());
  for (const Pair& pair : pairs) ranges[--starts[pair.point]] = pair.range;

  CoverageBuilder::Part part;
  for (Index point = 0; point < point_count; ++point) {
    const auto list = std::span(ranges).subspan(starts[point], starts[point + 1] - starts[point]);
    std::ranges::sort(list);
    const std::size_t repeats = std::ranges::unique(list).size();
    part.add(point, part.group_of(list.first(list.size() - repeats)));
  }
  return builder.build({&part, 1}, 1);
}

Coverage Coverage::merge(const Coverage& a, const Coverage& b) {
  if (a.range_count() != b.range_count()) {
    throw InputError(
        fmt::format("a coverage by {} ranges cannot merge with one by {}", a.range_count(), b.range_count()));
  }
  if (a.roads_ || b.roads_) throw InputError("a coverage with fragile roads cannot merge");
  const auto rules_of = [](const Coverage& each) {
    return std::tie(each.supplies_, each.asset_count_, each.dependencies_, each.losable_);
  };
  if (rules_of(a) != rules_of(b)) throw InputError("coverages with other supplies or causes cannot merge");
  CoverageBuilder::Groups groups{.range_count = a.first_asset(),
                                 .has_whole_weights = a.has_whole_weights() && b.has_whole_weights()};
  const auto add = [&](const Coverage& from, Index group) {
    const std::span ranges = from.ranges_of(group);
    groups.ranges.insert(groups.ranges.end(), ranges.begin(), ranges.end());
    groups.starts.push_back(groups.ranges.size());
    groups.weights.push_back(from.weight_of(group));
    groups.point_counts.push_back(from.point_count_of(group));
    groups.needs.push_back(from.need_of(group));
  };
  const auto order = [&](Index of_b, Index of_a) {
    const std::span left = b.ranges_of(of_b);
    const std::span right = a.ranges_of(of_a);
    const auto by_ranges =
        std::lexicographical_compare_three_way(left.begin(), left.end(), right.begin(), right.end());
    return std::is_eq(by_ranges) ? b.need_of(of_b) <=> a.need_of(of_a) : by_ranges;
  };
  Index next = 0;  // Of `b`.
  for (Index group = 0; group < a.group_count(); ++group) {
    while (next < b.group_count() && std::is_lt(order(next, group))) add(b, next++);
    add(a, group);
    if (next == b.group_count() || std::is_neq(order(next, group))) continue;
    groups.weights.back() += b.weight_of(next);
    groups.point_counts.back() += b.point_count_of(next++);
  }
  while (next < b.group_count()) add(b, next++);
  Coverage merged = CoverageBuilder::from_groups(std::move(groups));
  CoverageBuilder::copy_rules(a, merged);
  return merged;
}

}  // namespace maxexposure

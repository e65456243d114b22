#include "maxexposure/coverage.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "model/exposure.hpp"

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
  CoverageBuilder::Groups groups{.range_count = a.range_count(),
                                 .has_whole_weights = a.has_whole_weights() && b.has_whole_weights()};
  const auto add = [&](const Coverage& from, Index group) {
    const std::span ranges = from.ranges_of(group);
    groups.ranges.insert(groups.ranges.end(), ranges.begin(), ranges.end());
    groups.starts.push_back(groups.ranges.size());
    groups.weights.push_back(from.weight_of(group));
    groups.point_counts.push_back(from.point_count_of(group));
  };
  Index next = 0;  // Of `b`.
  for (Index group = 0; group < a.group_count(); ++group) {
    const std::span ranges = a.ranges_of(group);
    while (next < b.group_count() && std::ranges::lexicographical_compare(b.ranges_of(next), ranges))
      add(b, next++);
    add(a, group);
    if (next == b.group_count() || !std::ranges::equal(b.ranges_of(next), ranges)) continue;
    groups.weights.back() += b.weight_of(next);
    groups.point_counts.back() += b.point_count_of(next++);
  }
  while (next < b.group_count()) add(b, next++);
  return CoverageBuilder::from_groups(std::move(groups));
}

Coverage Coverage::without(std::span<const Index> failed) const {
  return CoverageBuilder::without(*this, flags_of(*this, failed));
}

}  // namespace maxexposure

#include "model/merge_ranges.hpp"

#include <algorithm>
#include <vector>

#include "model/coverage_builder.hpp"

namespace maxexposure {

Coverage merge_ranges(const Coverage& coverage, std::span<const Index> merged, std::size_t count,
                      std::span<const double> weights, std::span<const Index> outside) {
  CoverageBuilder::Part part;
  std::vector<Index> groups(coverage.group_count());
  std::vector<Index> ranges;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    ranges.clear();
    for (const Index range : coverage.ranges_of(group)) ranges.push_back(merged[range]);
    std::ranges::sort(ranges);
    ranges.erase(std::ranges::unique(ranges).begin(), ranges.end());
    groups[group] = part.group_of(ranges);
  }
  part.reserve(coverage.point_count());
  for (Index point = 0; point < coverage.point_count(); ++point) {
    const bool is_outside = std::ranges::binary_search(outside, point);
    part.add(point, is_outside ? part.group_of({}) : groups[coverage.group_of(point)]);
  }
  return CoverageBuilder(coverage.point_count(), count, weights).build({&part, 1}, 1);
}

}  // namespace maxexposure

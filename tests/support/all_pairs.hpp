// Checks a coverage against a plain decision for every point and range.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <vector>

#include <gtest/gtest.h>

#include "maxexposure/coverage.hpp"

namespace maxexposure::test {

inline std::vector<Index> ranges_holding(const Coverage& coverage, Index point) {
  const auto ranges = coverage.ranges_of(coverage.group_of(point));
  return {ranges.begin(), ranges.end()};
}

/// Whether each point has just the ranges for which `holds(range, point)`, and the groups are the distinct
/// lists in order.
template <class Holds>
testing::AssertionResult matches_all_pairs(const Coverage& coverage, std::size_t point_count,
                                           std::size_t range_count, const Holds& holds) {
  if (coverage.point_count() != point_count || coverage.range_count() != range_count) {
    return testing::AssertionFailure() << "wrong number of points or ranges";
  }
  std::map<std::vector<Index>, std::size_t> counts;
  for (Index point = 0; point < point_count; ++point) {
    std::vector<Index> expected;
    for (Index range = 0; range < range_count; ++range) {
      if (holds(range, point)) expected.push_back(range);
    }
    if (ranges_holding(coverage, point) != expected) {
      return testing::AssertionFailure()
             << "point " << point << " is in " << testing::PrintToString(ranges_holding(coverage, point))
             << ", not " << testing::PrintToString(expected);
    }
    ++counts[expected];
  }
  if (coverage.group_count() != counts.size()) return testing::AssertionFailure() << "wrong number of groups";
  Index group = 0;
  for (const auto& [ranges, count] : counts) {
    if (!std::ranges::equal(coverage.ranges_of(group), ranges) || coverage.point_count_of(group) != count) {
      return testing::AssertionFailure() << "group " << group << " is out of order, or miscounted";
    }
    ++group;
  }
  return testing::AssertionSuccess();
}

}  // namespace maxexposure::test

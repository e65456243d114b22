#include "model/exposure.hpp"

#include <algorithm>
#include <cstddef>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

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
    if (is_before(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return static_cast<Index>(low);
}

}  // namespace

Exposure exposure_of(const Network& network, const Loss& loss) {
  std::vector<Index> gone(loss.removed.begin(), loss.removed.end());
  gone.insert(gone.end(), loss.absent.begin(), loss.absent.end());
  Exposure exposure{.already = exposed_groups(network, loss.absent), .newly = exposed_groups(network, gone)};
  // What was exposed stays so, and both lists ascend.
  auto old = exposure.already.begin();
  auto last = exposure.newly.begin();
  for (const Index group : exposure.newly) {
    if (old != exposure.already.end() && *old == group) {
      ++old;
    } else {
      *last++ = group;
    }
  }
  exposure.newly.erase(last, exposure.newly.end());
  return exposure;
}

std::vector<Index> exposed_groups(const Network& network, std::span<const Index> gone) {
  const Coverage& coverage = network.coverage();
  std::vector<Index> groups;
  Index group = 0;
  if (coverage.group_count() > 0 && coverage.ranges_of(0).empty()) groups.push_back(group++);
  if (gone.empty()) return groups;

  const std::vector<char> flags = flags_of(coverage, gone);
  const auto is_gone = [&](Index range) { return flags[range] != 0; };
  // An exposed group has lost its first range too, and the groups are in the order of that range.
  for (const Index first : sorted_set(gone)) {
    group = first_group_of(coverage, first, group);
    for (; group < coverage.group_count() && coverage.ranges_of(group)[0] == first; ++group) {
      if (network.is_exposed(group, is_gone)) groups.push_back(group);
    }
  }
  return groups;
}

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

std::vector<Index> sorted_set(std::span<const Index> ranges) {
  std::vector<Index> set(ranges.begin(), ranges.end());
  if (!std::ranges::is_sorted(set)) std::ranges::sort(set);
  set.erase(std::ranges::unique(set).begin(), set.end());
  return set;
}

}  // namespace maxexposure

#include "model/exposure.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>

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

[[noreturn]] void refuse_range(const Coverage& coverage, Index range) {
  throw InputError(fmt::format("there is no range {} among {} ranges", range, coverage.range_count()));
}

/// The levels of a range, and of a group.
enum class Gone : std::uint8_t { never, by_loss, already };

/// Calls `visit` with each exposed group, ascending, and its level.
template <class Visit>
void for_each_exposed(const Network& network, const Loss& loss, const Visit& visit) {
  const Coverage& coverage = network.coverage();
  Index group = 0;
  if (coverage.group_count() > 0 && coverage.ranges_of(0).empty()) visit(group++, Gone::already);

  const std::vector<Index> removed = sorted_set(loss.removed);
  const std::vector<Index> absent = sorted_set(loss.absent);
  std::vector<Index> gone;
  gone.reserve(removed.size() + absent.size());
  std::ranges::set_union(removed, absent, std::back_inserter(gone));
  if (gone.empty()) return;
  if (gone.back() >= coverage.range_count()) refuse_range(coverage, gone.back());
  std::vector<Gone> levels(coverage.range_count());
  for (const Index range : removed) levels[range] = Gone::by_loss;
  for (const Index range : absent) levels[range] = Gone::already;

  // An exposed group has lost its first range too, and the groups are in the order of that range.
  for (const Index first : gone) {
    group = first_group_of(coverage, first, group);
    for (; group < coverage.group_count() && coverage.ranges_of(group)[0] == first; ++group) {
      const Gone level =
          network.exposure_level(group, Gone::already, [&](Index range) { return levels[range]; });
      if (level != Gone::never) visit(group, level);
    }
  }
}

}  // namespace

Exposure exposure_of(const Network& network, const Loss& loss) {
  Exposure exposure;
  for_each_exposed(network, loss, [&](Index group, Gone level) {
    (level == Gone::already ? exposure.already : exposure.newly).push_back(group);
  });
  return exposure;
}

std::vector<Fate> fates_of(const Network& network, const Loss& loss) {
  const Exposure exposure = exposure_of(network, loss);
  std::vector fates(network.coverage().group_count(), Fate::covered);
  for (const Index group : exposure.already) fates[group] = Fate::already_exposed;
  for (const Index group : exposure.newly) fates[group] = Fate::newly_exposed;
  return fates;
}

std::vector<Index> exposed_groups(const Network& network, std::span<const Index> gone) {
  std::vector<Index> groups;
  for_each_exposed(network, {.removed = gone}, [&](Index group, Gone /*level*/) { groups.push_back(group); });
  return groups;
}

std::vector<char> flags_of(const Coverage& coverage, std::span<const Index> ranges) {
  std::vector<char> marks(coverage.range_count());
  for (const Index range : ranges) {
    if (range >= coverage.range_count()) refuse_range(coverage, range);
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

#include "model/exposure.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/fragile_roads.hpp"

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

std::vector<Index> united(std::span<const Index> a, std::span<const Index> b) {
  std::vector<Index> both;
  both.reserve(a.size() + b.size());
  std::ranges::set_union(a, b, std::back_inserter(both));
  return both;
}

/// All that these ranges lead to, with them, ascending. `for_each_next` calls its second argument with each
/// range that is one step from its first.
template <class ForEachNext>
std::vector<Index> reached_from(const Coverage& coverage, std::span<const Index> ranges,
                                const ForEachNext& for_each_next) {
  std::vector<Index> reached = sorted_set(ranges);
  if (!reached.empty() && reached.back() >= coverage.range_count()) refuse_range(coverage, reached.back());
  if (reached.empty() || coverage.dependencies().empty()) return reached;
  std::vector<char> is_reached = flags_of(coverage, reached);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for_each_next(reached[i], [&](Index next) {
      if (std::exchange(is_reached[next], 1) == 0) reached.push_back(next);
    });
  }
  std::ranges::sort(reached);
  return reached;
}

/// Calls `visit` with each exposed group, ascending, and its level.
template <class Visit>
void for_each_exposed(const Network& network, const GoneRanges& gone, const Visit& visit) {
  const Coverage& coverage = network.coverage();
  std::vector<Gone> levels(gone.after.empty() && !coverage.has_needs() ? 0 : coverage.range_count());
  for (const Index range : gone.after) levels[range] = Gone::by_loss;
  for (const Index range : gone.before) levels[range] = Gone::already;
  const auto visit_if_exposed = [&](Index group) {
    const Gone level =
        network.exposure_level(group, Gone::already, [&](Index range) { return levels[range]; });
    if (level != Gone::never) visit(group, level);
  };

  Index group = 0;
  while (group < coverage.group_count() && (coverage.has_needs() || coverage.ranges_of(group).empty()))
    visit_if_exposed(group++);
  // In a group without a need, the first range is lost too, and the groups are in the order of that range.
  for (const Index first : gone.after) {
    group = first_group_of(coverage, first, group);
    while (group < coverage.group_count() && coverage.ranges_of(group)[0] == first) visit_if_exposed(group++);
  }
}

/// `gone` has all its consequences, and is ascending.
std::vector<Index> groups_exposed_without(const Network& network, std::vector<Index> gone) {
  if (network.has_road(gone)) return network.fragile_roads()->exposed_groups(network.coverage(), gone);
  std::vector<Index> groups;
  for_each_exposed(network, {.before = {}, .after = std::move(gone)},
                   [&](Index group, Gone /*level*/) { groups.push_back(group); });
  return groups;
}

}  // namespace

bool Network::has_road(std::span<const Index> ranges) const {
  const FragileRoads* const roads = fragile_roads();
  return roads != nullptr && std::ranges::any_of(ranges, [&](Index range) { return roads->is_road(range); });
}

std::vector<Index> Network::with_consequences(std::span<const Index> removed,
                                              std::span<const Index> protected_ranges) const {
  const std::vector<Index> safe =
      sorted_set(coverage_->dependencies().empty() ? protected_ranges.first(0) : protected_ranges);
  return reached_from(*coverage_, removed, [&](Index cause, const auto& reach) {
    for (const Dependency& each : dependants_of(cause)) {
      if (!std::ranges::binary_search(safe, each.range)) reach(each.range);
    }
  });
}

std::vector<Index> Network::with_causes(std::span<const Index> ranges,
                                        std::span<const Index> protected_ranges) const {
  const std::vector<char> is_protected = flags_of(*coverage_, protected_ranges);
  std::vector by_range(coverage_->dependencies().begin(), coverage_->dependencies().end());
  std::ranges::sort(by_range, {}, &Dependency::range);
  return reached_from(*coverage_, ranges, [&](Index range, const auto& reach) {
    if (is_protected[range] != 0) return;
    for (const Dependency& each : std::ranges::equal_range(by_range, range, {}, &Dependency::range))
      reach(each.cause);
  });
}

PlainNetwork::PlainNetwork(const Network& network, std::string_view method) : Network(network) {
  if (coverage().has_needs()) {
    throw InputError(
        fmt::format("{} takes one range to be enough, and does not go with --need or --supply", method));
  }
  if (has_causes()) {
    throw InputError(fmt::format("{} takes each range to fail alone, and does not go with {}", method,
                                 fragile_roads() != nullptr ? "--fragile" : "--depends"));
  }
}

GoneRanges gone_in(const Network& network, const Loss& loss) {
  GoneRanges gone{.before = network.with_consequences(loss.absent, loss.protected_ranges), .after = {}};
  if (loss.failed_with) {
    gone.after = united(sorted_set(loss.removed), sorted_set(*loss.failed_with));
    if (!gone.after.empty() && gone.after.back() >= network.coverage().range_count())
      refuse_range(network.coverage(), gone.after.back());
  } else {
    gone.after = network.with_consequences(loss.removed, loss.protected_ranges);
  }
  if (!gone.before.empty()) gone.after = united(gone.after, gone.before);
  return gone;
}

Exposure exposure_of(const Network& network, const Loss& loss) {
  const GoneRanges gone = gone_in(network, loss);
  Exposure exposure;
  if (network.has_road(gone.after)) {
    exposure.already = groups_exposed_without(network, gone.before);
    std::ranges::set_difference(groups_exposed_without(network, gone.after), exposure.already,
                                std::back_inserter(exposure.newly));
    return exposure;
  }
  for_each_exposed(network, gone, [&](Index group, Gone level) {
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
  return groups_exposed_without(network, network.with_consequences(gone));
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

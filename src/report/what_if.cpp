#include "report/what_if.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "model/recount.hpp"

namespace maxexposure {
namespace {

/// Each class takes a dot or more, and each of its ranges some bytes.
bool fits_in_page(const Coverage& coverage, std::span<const Index> groups) {
  constexpr std::size_t kMostGroups = 80'000;
  constexpr std::size_t kMostPins = 2'000'000;
  std::size_t pins = 0;
  for (const Index group : groups) pins += coverage.ranges_of(group).size();
  return groups.size() <= kMostGroups && pins <= kMostPins;
}

std::vector<Index> with_neighbours(const Coverage& coverage, const std::vector<Index>& ranges) {
  const std::vector<char> is_given = flags_of(coverage, ranges);
  std::vector<char> is_near = is_given;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const auto members = coverage.ranges_of(group);
    if (std::ranges::none_of(members, [&](Index range) { return is_given[range] != 0; })) continue;
    for (const Index range : members) is_near[range] = 1;
  }
  std::vector<Index> near;
  for (Index range = 0; range < is_near.size(); ++range) {
    if (is_near[range] != 0) near.push_back(range);
  }
  return near;
}

}  // namespace

WhatIf what_if_of(const Coverage& coverage, std::span<const Result> scenes, const Result& last,
                  std::span<const Index> sites) {
  constexpr std::size_t kMostRanges = 30'000;
  std::vector<Index> shown(sites.begin(), sites.end());
  for (const Result& scene : scenes) shown.insert(shown.end(), scene.removed.begin(), scene.removed.end());
  std::ranges::sort(shown);
  shown.erase(std::ranges::unique(shown).begin(), shown.end());
  std::vector<Index> all(coverage.range_count());
  std::iota(all.begin(), all.end(), Index{0});

  WhatIf what_if{.is_frozen = true,
                 .is_switchable = flags_of(coverage, {}),
                 .classes = std::vector<WhatIf::Class>(2),
                 .class_of_group = std::vector(coverage.group_count(), WhatIf::kAlwaysCovered)};
  std::vector<Index> groups;
  for (const std::vector<Index>& ranges : {all, with_neighbours(coverage, shown), shown}) {
    groups = exposed_groups(coverage, ranges);
    if (ranges.size() > kMostRanges || !fits_in_page(coverage, groups)) continue;
    what_if.is_frozen = false;
    what_if.is_switchable = flags_of(coverage, ranges);
    break;
  }
  if (what_if.is_frozen) {
    std::vector<Index> gone = last.removed;
    std::ranges::set_difference(sites, last.protected_ranges, std::back_inserter(gone));
    groups = exposed_groups(coverage, gone);
    what_if.classes.push_back(
        {.ranges = std::span(last.removed).first(std::min<std::size_t>(last.removed.size(), 1))});
  }
  const std::vector<char> is_lost = flags_of(coverage, last.removed);
  for (const Index group : groups) {
    const auto ranges = coverage.ranges_of(group);
    const bool is_old = what_if.is_frozen ? !is_saved_by(ranges, is_lost) : ranges.empty();
    if (!is_old && !what_if.is_frozen) what_if.classes.push_back({.ranges = ranges});
    what_if.class_of_group[group] =
        is_old ? WhatIf::kAlreadyExposed : static_cast<Index>(what_if.classes.size() - 1);
  }
  for (Index group = 0; group < coverage.group_count(); ++group) {
    WhatIf::Class& each = what_if.classes[what_if.class_of_group[group]];
    each.weight += coverage.weight_of(group);
    each.points += coverage.point_count_of(group);
  }
  if (what_if.is_frozen) what_if.classes.back().weight = last.newly_exposed_weight;
  return what_if;
}

}  // namespace maxexposure

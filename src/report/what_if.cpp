#include "report/what_if.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "model/exposure.hpp"
#include "report/what_if_roads.hpp"

namespace maxexposure {
namespace {

/// Each class takes a dot or more, and each of its ranges some bytes.
bool fits_in_page(const Coverage& coverage, std::span<const Index> ranges, std::span<const Index> groups) {
  constexpr std::size_t kMostRanges = 30'000;
  constexpr std::size_t kMostGroups = 80'000;
  constexpr std::size_t kMostPins = 2'000'000;
  std::size_t pins = 0;
  for (const Index group : groups) pins += coverage.ranges_of(group).size();
  return ranges.size() <= kMostRanges && groups.size() <= kMostGroups && pins <= kMostPins;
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

WhatIf weighed(const Coverage& coverage, WhatIf what_if) {
  for (Index group = 0; group < coverage.group_count(); ++group) {
    WhatIf::Class& each = what_if.classes[what_if.class_of_group[group]];
    each.weight += coverage.weight_of(group);
    each.points += coverage.point_count_of(group);
  }
  return what_if;
}

}  // namespace

WhatIf what_if_of(const Dataset& dataset, const Description& answer, const Story& story) {
  if (story.answer().closure) return of_closures(dataset, story.scenes);
  const Coverage& coverage = dataset.coverage;
  std::vector<Index> shown(story.candidates.begin(), story.candidates.end());
  for (const Result& scene : story.scenes)
    shown.insert(shown.end(), scene.removed.begin(), scene.removed.end());
  shown = sorted_set(shown);
  std::vector<Index> all(coverage.range_count());
  std::iota(all.begin(), all.end(), Index{0});

  for (const std::vector<Index>& ranges : {all, with_neighbours(coverage, shown), shown}) {
    const Exposure exposure = exposure_of(coverage, {.removed = ranges});
    if (!fits_in_page(coverage, ranges, exposure.newly)) continue;
    WhatIf what_if{.is_frozen = false,
                   .is_switchable = flags_of(coverage, ranges),
                   .classes = std::vector<WhatIf::Class>(2),
                   .class_of_group = std::vector(coverage.group_count(), WhatIf::kAlwaysCovered)};
    for (const Index group : exposure.already) what_if.class_of_group[group] = WhatIf::kAlreadyExposed;
    for (const Index group : exposure.newly) {
      what_if.class_of_group[group] = static_cast<Index>(what_if.classes.size());
      what_if.classes.push_back({.ranges = coverage.ranges_of(group)});
    }
    return weighed(coverage, std::move(what_if));
  }
  return frozen_at(dataset, answer, story);
}

WhatIf frozen_at(const Dataset& dataset, const Description& answer, const Story& story) {
  const Coverage& coverage = dataset.coverage;
  const Result& loss = story.answer();
  if (loss.closure) return of_closures(dataset, {&loss, 1});
  WhatIf what_if{.is_frozen = true,
                 .is_switchable = flags_of(coverage, {}),
                 .classes = std::vector<WhatIf::Class>(WhatIf::kNewlyExposed + 1),
                 .class_of_group = {}};
  // In the order of the fates.
  constexpr std::array kClasses = {WhatIf::kAlwaysCovered, WhatIf::kAlreadyExposed, WhatIf::kNewlyExposed};
  for (const Fate fate : answer.fates(loss))
    what_if.class_of_group.push_back(kClasses.at(static_cast<std::size_t>(fate)));
  what_if = weighed(coverage, std::move(what_if));
  // Any one lost range makes the page count the class as newly exposed.
  WhatIf::Class& lost = what_if.classes[WhatIf::kNewlyExposed];
  lost.ranges = std::span(loss.removed).first(std::min<std::size_t>(loss.removed.size(), 1));
  lost.weight = loss.newly_exposed_weight;
  return what_if;
}

}  // namespace maxexposure

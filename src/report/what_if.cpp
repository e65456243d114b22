#include "report/what_if.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "model/exposure.hpp"
#include "report/what_if_roads.hpp"

namespace maxexposure {
namespace {

std::vector<Index> with_neighbours(const Coverage& coverage, const std::vector<Index>& ranges) {
  const std::vector<char> is_given = flags_of(coverage, Network(coverage).with_consequences(ranges));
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

/// `exposure` is that of the loss of all that can be switched.
WhatIf of_groups(const Coverage& coverage, std::span<const Index> switchable, const Exposure& exposure) {
  WhatIf what_if{.is_frozen = false,
                 .is_switchable = flags_of(coverage, switchable),
                 .classes = std::vector<WhatIf::Class>(2),
                 .class_of_group = std::vector(coverage.group_count(), WhatIf::kAlwaysCovered)};
  for (const Index group : exposure.already) what_if.class_of_group[group] = WhatIf::kAlreadyExposed;
  for (const Index group : exposure.newly) {
    what_if.class_of_group[group] = static_cast<Index>(what_if.classes.size());
    what_if.classes.push_back({.ranges = coverage.ranges_of(group), .need = coverage.need_of(group)});
  }
  return what_if;
}

/// With needs, the points that are short already get classes too if they fit, so that the page can tell what
/// they get.
std::optional<WhatIf> switching(const Coverage& coverage, std::span<const Index> switchable) {
  const std::size_t range_count = Network(coverage).with_consequences(switchable).size();
  const Exposure exposure = exposure_of(coverage, {.removed = switchable});
  if (coverage.has_needs()) {
    Exposure all{.already = {}, .newly = exposure.newly};
    all.newly.insert(all.newly.end(), exposure.already.begin(), exposure.already.end());
    if (WhatIf what_if = of_groups(coverage, switchable, all); what_if.fits_in_page(range_count))
      return what_if;
  }
  if (WhatIf what_if = of_groups(coverage, switchable, exposure); what_if.fits_in_page(range_count))
    return what_if;
  return std::nullopt;
}

std::optional<WhatIf> switching_most(const Coverage& coverage, const Story& story) {
  std::vector<Index> shown(story.candidates.begin(), story.candidates.end());
  for (const Result& scene : story.scenes)
    shown.insert(shown.end(), scene.removed.begin(), scene.removed.end());
  shown = sorted_set(shown);
  std::vector<Index> all(coverage.range_count());
  std::iota(all.begin(), all.end(), Index{0});
  for (const std::vector<Index>& ranges : {all, with_neighbours(coverage, shown), shown}) {
    if (std::optional<WhatIf> what_if = switching(coverage, ranges)) return what_if;
  }
  return std::nullopt;
}

}  // namespace

void WhatIf::weigh(const Coverage& coverage) {
  for (Index group = 0; group < coverage.group_count(); ++group) {
    Class& each = classes[class_of_group[group]];
    each.weight += coverage.weight_of(group);
    each.points += coverage.point_count_of(group);
  }
}

bool WhatIf::fits_in_page(std::size_t range_count) const {
  constexpr std::size_t kMostRanges = 30'000;
  constexpr std::size_t kMostClasses = 2 + 80'000;
  constexpr std::size_t kMostPins = 2'000'000;
  std::size_t pins = 0;
  for (const Class& each : classes) pins += each.ranges.size();
  for (const auto& parted : parted_in_scene) pins += parted.size();
  return range_count <= kMostRanges && classes.size() <= kMostClasses && pins <= kMostPins;
}

WhatIf what_if_of(const Dataset& dataset, const Description& answer, const Story& story) {
  if (story.answer().closure) return of_closures(dataset, story.scenes);
  const Coverage& coverage = dataset.coverage;
  std::optional<WhatIf> what_if = Network(coverage).fragile_roads() != nullptr
                                      ? on_fragile_roads(coverage, story)
                                      : switching_most(coverage, story);
  if (!what_if) return frozen_at(dataset, answer, story);
  what_if->weigh(coverage);
  return std::move(*what_if);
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
  what_if.classes_of_scene = {{.cut_off = {WhatIf::kNewlyExposed}, .inside = {}}};
  what_if.weigh(coverage);
  return what_if;
}

}  // namespace maxexposure

#include "report/still_roles.hpp"

#include <span>

namespace maxexposure {

RangeRoles::RangeRoles(const Dataset& dataset, const Story& story)
    : looks_(dataset.coverage.range_count(), RangeLook::remaining) {
  if (story.steps == Story::Steps::siting) changes_ = story.changes[story.main()];
  if (!changes_.opened.empty() || !changes_.closed.empty()) lost_before_ = story.scenes[0].removed;
  const auto set = [&](std::span<const Index> ranges, RangeLook look) {
    for (const Index range : ranges) looks_[range] = look;
  };
  const Result& scene = story.answer();
  set(dataset.failed_ranges, RangeLook::failed);
  set(dataset.protected_ranges, RangeLook::is_protected);
  set(scene.protected_ranges, RangeLook::is_protected);
  set(changes_.opened, RangeLook::opened);
  set(scene.failed_with, RangeLook::fallen);
  set(scene.removed, RangeLook::lost);
  set(story.absent_in(story.main()), RangeLook::unbuilt);
  set(changes_.closed, RangeLook::closed);
}

std::vector<Index> RangeRoles::of_siting() const {
  std::vector<Index> ranges = lost_before_;
  ranges.insert(ranges.end(), changes_.opened.begin(), changes_.opened.end());
  ranges.insert(ranges.end(), changes_.closed.begin(), changes_.closed.end());
  return ranges;
}

std::vector<DotLook> looks_of_classes(const WhatIf& what_if) {
  std::vector looks(what_if.classes.size(), DotLook::newly_exposed);
  looks[WhatIf::kAlwaysCovered] = DotLook::covered;
  looks[WhatIf::kAlreadyExposed] = DotLook::already_exposed;
  for (const WhatIf::Exposed& scene : what_if.classes_of_scene) {
    for (const Index kind : scene.gaining) looks[kind] = DotLook::gains;
    for (const Index kind : scene.losing) looks[kind] = DotLook::loses;
    for (const Index kind : scene.cut_off) looks[kind] = DotLook::newly_exposed;
    for (const Index kind : scene.inside) looks[kind] = DotLook::inside;
  }
  return looks;
}

}  // namespace maxexposure

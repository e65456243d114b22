#include "report/what_if_roads.hpp"

#include <unordered_map>
#include <vector>

#include "dataset/records.hpp"
#include "model/exposure.hpp"
#include "trips/closure.hpp"

namespace maxexposure {
namespace {

/// Gives the covered ones among these points new classes, one for each that they were in.
void split_classes(std::span<const Index> points, std::vector<Index>& class_of_point, Index& class_count) {
  std::unordered_map<Index, Index> successors;
  for (const Index point : points) {
    Index& own = class_of_point.at(point);
    if (own == WhatIf::kAlreadyExposed) continue;
    const auto [found, is_new] = successors.try_emplace(own, class_count);
    class_count += is_new ? 1 : 0;
    own = found->second;
  }
}

}  // namespace

WhatIf of_closures(const Dataset& dataset, std::span<const Result> scenes) {
  const Coverage& coverage = dataset.coverage;
  WhatIf what_if{.is_frozen = false,
                 .is_switchable = flags_of(coverage, {}),
                 .classes = std::vector<WhatIf::Class>(2),
                 .class_of_group = {}};
  std::vector<Index>& class_of_point = what_if.class_of_point;
  for (const Fate fate : fates_of_points(coverage, {}, {}))
    class_of_point.push_back(fate == Fate::covered ? WhatIf::kAlwaysCovered : WhatIf::kAlreadyExposed);
  Index class_count = 2;
  for (const Result& scene : scenes) {
    split_classes(scene.closure->cut_off, class_of_point, class_count);
    split_classes(scene.closure->inside, class_of_point, class_count);
  }
  // Most of those are empty by now, so the others are numbered anew.
  std::unordered_map<Index, Index> numbers = {{WhatIf::kAlreadyExposed, WhatIf::kAlreadyExposed},
                                              {WhatIf::kAlwaysCovered, WhatIf::kAlwaysCovered}};
  for (Index point = 0; point < class_of_point.size(); ++point) {
    class_of_point[point] = numbers.try_emplace(class_of_point[point], numbers.size()).first->second;
    what_if.classes.resize(numbers.size());
    what_if.classes[class_of_point[point]].weight += dataset.sources->weight_of(point);
    ++what_if.classes[class_of_point[point]].points;
  }
  const auto classes_of = [&](std::vector<Index> points) {
    for (Index& each : points) each = class_of_point[each];
    std::erase(points, WhatIf::kAlreadyExposed);
    return sorted_set(points);
  };
  for (const Result& scene : scenes)
    what_if.classes_of_scene.push_back(
        {.cut_off = classes_of(scene.closure->cut_off), .inside = classes_of(scene.closure->inside)});
  return what_if;
}

}  // namespace maxexposure

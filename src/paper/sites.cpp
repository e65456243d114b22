#include "paper/sites.hpp"

#include <fmt/core.h>

#include "maxexposure/errors.hpp"

namespace maxexposure::paper {
namespace {

bool holds(const Ranges& ranges, Index range, Point place) {
  if (const auto* intervals = std::get_if<std::vector<Interval>>(&ranges)) {
    return (*intervals)[range].xmin <= place.x && place.x <= (*intervals)[range].xmax;
  }
  const Rectangle& box = std::get<std::vector<Rectangle>>(ranges)[range];
  return box.xmin <= place.x && place.x <= box.xmax && box.ymin <= place.y && place.y <= box.ymax;
}

}  // namespace

std::vector<Site> sites_of(Run& run) {
  const Coverage& coverage = run.coverage();
  const Layout& layout = *run.layout();
  std::vector<Site> sites;
  std::vector<bool> is_seen(coverage.group_count());
  for (Index point = 0; point < coverage.point_count(); ++point) {
    if (point % 4096 == 0) run.check();
    const Index group = coverage.group_of(point);
    if (is_seen[group]) continue;
    is_seen[group] = true;
    if (!run.network().can_expose(group, run.budget())) continue;
    for (const Index range : coverage.ranges_of(group)) {
      if (holds(layout.ranges, range, layout.points[point])) continue;
      throw UsageError(fmt::format("the coverage is not of this layout, where point {} is outside range {}",
                                   point, range));
    }
    sites.push_back({.group = group, .place = layout.points[point]});
  }
  return sites;
}

}  // namespace maxexposure::paper

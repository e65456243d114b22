#include "report/still_labels.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include <fmt/core.h>

#include "report/markup.hpp"

namespace maxexposure {
namespace {

/// The most important first: a siting's changes, the other marked ones, and those that remain.
std::vector<const Drawing::Figure*> figures_to_name(const Drawing& drawing, const RangeRoles& roles,
                                                    bool names_remaining) {
  constexpr std::size_t kMostNamed = 40;
  std::vector<const Drawing::Figure*> named;
  std::vector<const Drawing::Figure*> marked;
  std::vector<const Drawing::Figure*> remaining;
  for (const Drawing::Figure& figure : drawing.figures) {
    const RangeLook look = roles.look_of(figure.range);
    if (roles.is_change(figure.range)) {
      named.push_back(&figure);
    } else if (look == RangeLook::remaining && !roles.was_lost(figure.range)) {
      remaining.push_back(&figure);
    } else if (look != RangeLook::unbuilt) {
      marked.push_back(&figure);
    }
  }
  if (named.size() > kMostNamed) named.clear();
  named.insert(named.end(), marked.begin(), marked.end());
  if (names_remaining && remaining.size() <= kMostNamed)
    named.insert(named.end(), remaining.begin(), remaining.end());
  return named;
}

}  // namespace

std::string labels_of(const Dataset& dataset, const Drawing& drawing, const RangeRoles& roles,
                      const View& view, LabelStyle style) {
  const double gap = style.has_symbols ? 14 : 9;
  const Extent picture = extent_of({{0, 0}, {View::kWidth, View::kHeight}});
  std::string svg;
  std::vector<Extent> taken;
  const auto is_free = [&](const Extent& box) {
    return std::ranges::none_of(taken, [&](const Extent& other) { return other.meets(box); });
  };
  for (const Drawing::Figure* const figure : figures_to_name(drawing, roles, style.names_remaining)) {
    const Point at = view(figure->place);
    if (!picture.meets(extent_of({at}))) continue;
    const std::string& id = dataset.range_ids[figure->range];
    const double width = gap + 1 + 8 * static_cast<double>(id.size());
    const auto box_on = [&](double side) {
      return extent_of({{at.x - side * gap / 2, at.y - 8}, {at.x + side * width, at.y + 8}});
    };
    const bool is_cut_on_right = at.x + width > View::kWidth;
    const bool is_taken_on_right = !is_free(box_on(1)) && at.x > width;
    const double side = is_cut_on_right || is_taken_on_right ? -1 : 1;
    if (!is_free(box_on(side))) continue;
    taken.push_back(box_on(side));
    if (!dataset.coverage.is_asset(figure->range) && !style.has_symbols)
      svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" stroke="#fff"/>)", at.x, at.y);
    svg += fmt::format(
        R"svg(<g transform="translate({0:.1f} {1:.1f})" font-weight="bold" text-anchor="{4}">)svg"
        R"(<text x="{3}" y="4" stroke="#fff" stroke-width="3" stroke-linejoin="round">{2}</text><text x="{3}" y="4">{2}</text></g>)",
        at.x, at.y, escaped(id), side * gap, side < 0 ? "end" : "start");
  }
  return svg;
}

}  // namespace maxexposure

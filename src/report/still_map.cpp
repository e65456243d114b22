#include "report/still_map.hpp"

#include <array>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "answers/consequences.hpp"
#include "dataset/facility_places.hpp"
#include "dataset/trips.hpp"
#include "report/atlas.hpp"
#include "report/drawing.hpp"
#include "report/markup.hpp"
#include "report/streets.hpp"
#include "report/view.hpp"

namespace maxexposure {
namespace {

struct Look {
  std::string_view label;
  std::string_view attributes;
};
// In the order of drawing.
constexpr auto kRangeLooks = std::to_array<Look>(
    {{"Remaining", R"(fill="none" stroke="#3d6b94" stroke-opacity=".45" stroke-width=".7")"},
     {"Failed", R"(fill="none" stroke="#1d252d" stroke-width="1.5" stroke-dasharray="1.5 4")"},
     {"Protected", R"(fill="#0b5cad" fill-opacity=".08" stroke="#0b5cad" stroke-width="2.5")"},
     {"Fell with a loss", R"(fill="none" stroke="#9a6700" stroke-width="1.6" stroke-dasharray="9 3 1.5 3")"},
     {"Lost", R"(fill="none" stroke="#a33308" stroke-width="1.6" stroke-dasharray="7 4")"}});
// An asset is filled with the colour of its look among those, but for one that remains.
constexpr std::array kAssetFills = {"#2e8b57", "#1d252d", "#0b5cad", "#9a6700", "#a33308"};
constexpr auto kDotLooks = std::to_array<Look>(
    {{"Covered", R"(fill="#7f9ab3" fill-opacity=".55")"},
     {"Already exposed", R"(fill="#4a3f63" fill-opacity=".65")"},
     {"Newly exposed", R"(fill="#d9480f" fill-opacity=".8" stroke="#7a2503" stroke-width=".4")"},
     {"In the area", R"(fill="#0f8b8d" fill-opacity=".85" stroke="#064547" stroke-width=".4")"}});
constexpr std::size_t kNewlyExposed = 2;  // Among those.
constexpr Look kStreetLook = {"Road", R"(fill="none" stroke="#c4bfb5" stroke-width=".7")"};
constexpr Look kClosedLook = {"Closed road",
                              R"(fill="none" stroke="#1d252d" stroke-width="1.6" stroke-linecap="round")"};
constexpr Look kFragileLook = {"Fragile road", R"(fill="none" stroke="#2e8b57" stroke-width="1.6")"};
constexpr Look kCauseLook = {"From cause to failure", R"(fill="none" stroke="#9a6700" stroke-width=".9")"};
constexpr Look kAssetLook = {"Asset", R"(fill="#2e8b57" stroke="#fff" stroke-width=".8")"};
constexpr Look kHazardLook = {
    "Hazard", R"(fill="#7b2c9c" fill-opacity=".08" fill-rule="evenodd" stroke="#7b2c9c" stroke-width="2")"};

// Elements without their brackets.
constexpr const char* kLineMark = R"(path d="M-9 0h18")";
std::string circle_mark(int radius) { return fmt::format(R"(circle r="{}")", radius); }
std::string square_mark(Point at) {
  return fmt::format(R"(path d="M{:.1f} {:.1f}m-4-4h8v8h-8z")", at.x, at.y);
}

/// For each class of a frozen what-if, its place among the looks of dots.
std::vector<std::size_t> looks_of_classes(const WhatIf& what_if) {
  std::vector<std::size_t> looks(what_if.classes.size(), kNewlyExposed);
  looks[WhatIf::kAlwaysCovered] = 0;
  looks[WhatIf::kAlreadyExposed] = 1;
  for (const WhatIf::Exposed& scene : what_if.classes_of_scene) {
    for (const Index kind : scene.inside) looks[kind] = 3;
  }
  return looks;
}

class StillMap {
 public:
  StillMap(const Dataset& dataset, const Description& answer, const Story& story)
      : dataset_(dataset),
        story_(story),
        what_if_(frozen_at(dataset, answer, story)),
        shadings_(answer.is_overview() ? shadings_of(dataset) : std::vector<Shading>()),
        drawing_(drawing_of(dataset, what_if_, {&story.answer(), 1}, 150'000, shadings_)),
        looks_(dataset.coverage.range_count()),
        view_(set_looks(story), drawing_.is_on_earth) {}

  std::string draw() {
    const Streets streets = streets_of(dataset_, drawing_, 60'000);
    const bool has_atlas = shows_atlas(drawing_, streets);
    std::string svg = fmt::format(R"(<rect width="{}" height="{}" fill="{}"/>)", View::kWidth, View::kHeight,
                                  has_atlas ? "#e3edf4" : "#fbfaf7");
    if (has_atlas) {
      const Atlas atlas = atlas_of(view_.box(), 40'000);
      svg += fmt::format(
          R"(<path d="{}" fill="#fbfaf7" fill-rule="evenodd" stroke="#a9b8c4" stroke-width=".7"/>)",
          view_.path_of(atlas.land, true));
      svg += fmt::format(R"(<path d="{}" fill="none" stroke="#cdc7bd" stroke-width=".8"/>)",
                         view_.path_of(atlas.provinces, false));
      svg += fmt::format(
          R"(<path d="{}" fill="#e3edf4" fill-rule="evenodd" stroke="#a9b8c4" stroke-width=".7"/>)",
          view_.path_of(atlas.lakes, true));
      svg +=
          fmt::format(R"(<path d="{}" fill="none" stroke="#a9a39a"/>)", view_.path_of(atlas.borders, false));
    }
    svg += lines(kStreetLook, streets.lines, false);
    svg += lines(kFragileLook, drawing_.fragile_roads, false);
    svg += lines(kHazardLook, hazard(), true);
    svg += lines(kClosedLook, closed_streets(dataset_, drawing_, story_.answer()), false);
    for (std::size_t look = 0; look < kRangeLooks.size(); ++look) svg += ranges(look);
    svg += dots();
    svg += lines(kCauseLook, cause_lines(), false);
    svg += assets();
    return svg + labels() + view_.scale_bar() + credit();
  }

  /// After `draw`.
  [[nodiscard]] const std::string& legend() const { return legend_; }
  /// That of the legend's rows after the first.
  [[nodiscard]] double legend_depth() const { return legend_end_.y; }

 private:
  static constexpr double kLegendMargin = 8;
  static constexpr std::size_t kFallen = 3;
  static constexpr std::size_t kLost = 4;
  static constexpr std::size_t kMostNamed = 40;  // On a map of today's cover.

  /// Returns what the picture must hold.
  Extent set_looks(const Story& story) {
    const Result& scene = story.answer();
    std::erase_if(drawing_.figures, [&](const Drawing::Figure& figure) {
      return std::ranges::binary_search(story.candidates, figure.range) &&
             !std::ranges::binary_search(scene.protected_ranges, figure.range);
    });
    for (const Index range : dataset_.failed_ranges) looks_[range] = 1;
    for (const Index range : dataset_.protected_ranges) looks_[range] = 2;
    for (const Index range : scene.protected_ranges) looks_[range] = 2;
    for (const Index range : scene.failed_with) looks_[range] = kFallen;
    for (const Index range : scene.removed) looks_[range] = kLost;
    Extent focus;
    bool lacks_shape = scene.closure != nullptr;
    for (const Drawing::Figure& figure : drawing_.figures) {
      if (looks_[figure.range] < kFallen && std::ranges::count(scene.protected_ranges, figure.range) == 0)
        continue;
      focus.add(figure.place);
      for (const Line& ring : figure.rings) focus.add(ring);
      lacks_shape = lacks_shape || figure.rings.empty();
    }
    if (lacks_shape) {
      // Such a facility does not show how far its loss reaches.
      if (scene.newly_exposed_weight == 0) return drawing_.extent;
      for (const Drawing::Dot& dot : drawing_.dots) {
        if (dot.kind > WhatIf::kAlwaysCovered) focus.add(dot.place);
      }
    }
    return focus.size() > 0 ? focus : drawing_.extent;
  }

  /// Adds the look to the legend, if it is used. `mark` is its element there, around the origin.
  std::string group(const Look& look, const std::string& elements, const std::string& mark) {
    constexpr double kRowHeight = 24;
    if (elements.empty()) return "";
    const double width = 34 + 7 * static_cast<double>(look.label.size());
    if (legend_end_.x + width > View::kWidth)
      legend_end_ = {.x = kLegendMargin, .y = legend_end_.y + kRowHeight};
    legend_ +=
        fmt::format(R"svg(<g transform="translate({:.1f} {})"><{} {}/><text x="13" y="4">{}</text></g>)svg",
                    legend_end_.x + 9, legend_end_.y, mark, look.attributes, escaped(look.label));
    legend_end_.x += width;
    return fmt::format("<g {}>{}</g>\n", look.attributes, elements);
  }

  std::string lines(const Look& look, const std::vector<Line>& all, bool are_rings) {
    const std::string path = view_.path_of(all, are_rings);
    return group(look, path.empty() ? "" : fmt::format(R"(<path d="{}"/>)", path),
                 are_rings ? circle_mark(7) : kLineMark);
  }

  [[nodiscard]] std::vector<Line> hazard() const {
    if (story_.outlines.empty() || !can_show_given_places(dataset_)) return {};
    std::vector<Line> rings = story_.outlines[story_.main()];
    for (Line& ring : rings)
      ring = clipped(beside(drawing_, std::move(ring)), view_.box().widened(view_.box().size()));
    return rings;
  }

  [[nodiscard]] std::string credit() const {
    if (!dataset_.trips || !dataset_.trips->is_from_osm) return "";
    return fmt::format(
        R"(<text x="{}" y="{}" text-anchor="end" font-size="11">© OpenStreetMap contributors</text>)",
        View::kWidth - 8, View::kHeight - 8);
  }

  std::string ranges(std::size_t look) {
    std::string elements;
    for (const Drawing::Figure& figure : drawing_.figures) {
      if (looks_[figure.range] != look || (look == 0 && dataset_.coverage.is_asset(figure.range))) continue;
      if (const Point at = view_(figure.place); figure.rings.empty())
        elements += fmt::format(
            R"(<circle cx="{:.1f}" cy="{:.1f}" r="7" stroke-width="2" stroke-opacity="1"/>)", at.x, at.y);
      const std::string path = view_.path_of(figure.rings, true);
      if (!path.empty()) elements += fmt::format(R"(<path d="{}" fill-rule="evenodd"/>)", path);
    }
    return group(kRangeLooks.at(look), elements, circle_mark(9));
  }

  std::string assets() {
    std::string elements;
    for (const Drawing::Figure& figure : drawing_.figures) {
      if (!dataset_.coverage.is_asset(figure.range)) continue;
      elements += fmt::format(R"(<{} fill="{}"/>)", square_mark(view_(figure.place)),
                              kAssetFills.at(looks_[figure.range]));
    }
    return group(kAssetLook, elements, square_mark({}));
  }

  /// To each that fell, from the removal that took it along, where both have places.
  [[nodiscard]] std::vector<Line> cause_lines() const {
    const Result& scene = story_.answer();
    std::map<Index, Point> places;
    for (const Drawing::Figure& figure : drawing_.figures) {
      if (looks_[figure.range] >= kFallen) places.try_emplace(figure.range, figure.place);
    }
    const std::vector<Index> causes = causes_of_failures(dataset_.coverage, scene);
    std::vector<Line> all;
    for (std::size_t i = 0; i < causes.size(); ++i) {
      if (places.contains(causes[i]) && places.contains(scene.failed_with[i]))
        all.push_back({places[causes[i]], places[scene.failed_with[i]]});
    }
    return all;
  }

  /// Those within a few pixels become one.
  std::string dots() {
    constexpr double kCell = 4;
    const std::vector<std::size_t> looks = looks_of_classes(what_if_);
    std::map<std::tuple<std::size_t, int, int>, std::pair<Point, double>> bins;
    for (const Drawing::Dot& dot : drawing_.dots) {
      const Point at = view_(dot.place);
      if (at.x < 0 || at.x > View::kWidth || at.y < 0 || at.y > View::kHeight) continue;
      const std::size_t look = shadings_.empty() ? looks.at(dot.kind) : dot.shades[0];
      bins.try_emplace({look, static_cast<int>(at.x / kCell), static_cast<int>(at.y / kCell)}, at, 0)
          .first->second.second += dot.weight;
    }
    const auto count = static_cast<double>(bins.size());
    double mean = 0;
    for (const auto& [key, bin] : bins) mean += bin.second / count;
    const double usual = std::clamp(130 / std::sqrt(count + 1), 1.1, 5.0);
    std::vector<std::string> elements(shadings_.empty() ? kDotLooks.size() : shadings_[0].shades.size());
    for (const auto& [key, bin] : bins) {
      const double radius = std::clamp(usual * (mean > 0 ? std::sqrt(bin.second / mean) : 1), 1.0, 16.0);
      elements.at(std::get<0>(key)) +=
          fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}"/>)", bin.first.x, bin.first.y, radius);
    }
    std::string svg;
    for (std::size_t look = 0; look < elements.size(); ++look) {
      if (shadings_.empty()) {
        const bool is_cut_off = look == kNewlyExposed && story_.answer().closure != nullptr;
        svg += group({is_cut_off ? "Cut off" : kDotLooks.at(look).label, kDotLooks.at(look).attributes},
                     elements[look], circle_mark(5));
        continue;
      }
      const auto& [label, colour] = shadings_[0].shades[look];
      svg += group({label, fmt::format(R"(fill="{}" fill-opacity=".85")", colour)}, elements[look],
                   circle_mark(5));
    }
    return svg;
  }

  /// Those that would cover an earlier one are left out.
  [[nodiscard]] std::string labels() const {
    std::string svg;
    std::vector<Extent> taken;
    for (const Drawing::Figure& figure : drawing_.figures) {
      if (looks_[figure.range] == 0 && (shadings_.empty() || drawing_.figures.size() > kMostNamed)) continue;
      const Point at = view_(figure.place);
      const std::string& id = dataset_.range_ids[figure.range];
      const double width = 10 + 8 * static_cast<double>(id.size());
      const bool is_on_left = at.x + width > View::kWidth && at.x < View::kWidth;
      const Extent box = extent_of({{at.x, at.y - 8}, {at.x + (is_on_left ? -width : width), at.y + 8}});
      if (!box.meets(extent_of({{0, 0}, {View::kWidth, View::kHeight}})) ||
          std::ranges::any_of(taken, [&](const Extent& other) { return other.meets(box); }))
        continue;
      taken.push_back(box);
      if (!dataset_.coverage.is_asset(figure.range))
        svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" stroke="#fff"/>)", at.x, at.y);
      svg += fmt::format(
          R"svg(<g transform="translate({0:.1f} {1:.1f})" font-weight="bold" text-anchor="{4}">)svg"
          R"(<text x="{3}" y="4" stroke="#fff" stroke-width="3" stroke-linejoin="round">{2}</text><text x="{3}" y="4">{2}</text></g>)",
          at.x, at.y, escaped(id), is_on_left ? -9 : 9, is_on_left ? "end" : "start");
    }
    return svg;
  }

  const Dataset& dataset_;
  const Story& story_;
  WhatIf what_if_;
  std::vector<Shading> shadings_;
  Drawing drawing_;
  std::vector<std::size_t> looks_;
  View view_;
  std::string legend_;
  Point legend_end_ = {.x = kLegendMargin, .y = 0};
};

}  // namespace

std::string still_map_of(const Dataset& dataset, const Description& answer, const Story& story) {
  constexpr double kHead = 64;
  constexpr double kFoot = 36;
  const auto size_for = [](const std::string& text, double most) {
    // A letter of a wide font, such as bold DejaVu Sans, takes about two thirds of its size.
    return std::min(most, 1.55 * View::kWidth / static_cast<double>(text.size() + 1));
  };
  StillMap map(dataset, answer, story);
  const std::string drawn = map.draw();
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1d252d">
<title>{2}</title><rect width="{0}" height="{1}" fill="#fff"/>
<text x="16" y="28" font-size="{3:.1f}" font-weight="bold">{2}</text><text x="16" y="50" font-size="{4:.1f}">{5}</text>
<svg y="{6}" width="{0}" height="{7}">{8}</svg>
<g transform="translate(0 {9})">{10}</g>
</svg>
)svg",
      View::kWidth, kHead + View::kHeight + kFoot + map.legend_depth(), escaped(story.headline),
      size_for(story.headline, 20), size_for(story.verdict, 14), escaped(story.verdict), kHead, View::kHeight,
      drawn, kHead + View::kHeight + kFoot / 2, map.legend());
}

}  // namespace maxexposure

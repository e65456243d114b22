#include "dataset/suspicion.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <variant>

#include <fmt/core.h>

#include "model/exposure.hpp"
#include "table/join.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kNoPoints = "there are no points";
constexpr std::string_view kNoWeight =
    "every weight is 0, so no loss can matter; is the weight column right?";
constexpr std::string_view kNothing = "nothing is covered";
constexpr std::string_view kTiny = "under 0.1% of the weight is covered";
constexpr std::string_view kUnderHalf = "under half of the weight is covered";
constexpr std::string_view kNoNeed = "every need is 0, so no loss can matter; is the column of --need right?";
constexpr std::string_view kUnmet =
    "the need is met for under a tenth of the weight in reach, before any loss";

struct Extent {
  static constexpr double kFar = std::numeric_limits<double>::infinity();
  Point low{.x = kFar, .y = kFar};
  Point high{.x = -kFar, .y = -kFar};

  void add(Point point) {
    low = {.x = std::min(low.x, point.x), .y = std::min(low.y, point.y)};
    high = {.x = std::max(high.x, point.x), .y = std::max(high.y, point.y)};
  }
  void add(const Disk& disk) { add(disk.centre); }
  void add(const GeodesicDisk& disk) { add(disk.centre); }
  void add(const Sector& sector) { add(sector.centre); }
  void add(const GeodesicSector& sector) { add(sector.centre); }
  void add(const Interval& interval) { add(Rectangle{.xmin = interval.xmin, .xmax = interval.xmax}); }
  void add(const Rectangle& box) {
    add(Point{.x = box.xmin, .y = box.ymin});
    add(Point{.x = box.xmax, .y = box.ymax});
  }
  void add(const std::vector<PolygonPart>& parts) {
    for (const PolygonPart& part : parts) {
      for (const Point corner : part.shell) add(corner);
    }
  }
  void add(const Polygon& polygon) { add(polygon.parts); }
  void add(const LonLatPolygon& polygon) { add(polygon.parts); }

  [[nodiscard]] bool meets(const Extent& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
  [[nodiscard]] double area() const { return std::max(0.0, high.x - low.x) * std::max(0.0, high.y - low.y); }
  /// The area of both over that of either.
  [[nodiscard]] double likeness(const Extent& other) const {
    const Extent both{.low = {.x = std::max(low.x, other.low.x), .y = std::max(low.y, other.low.y)},
                      .high = {.x = std::min(high.x, other.high.x), .y = std::min(high.y, other.high.y)}};
    return both.area() > 0 ? both.area() / (area() + other.area() - both.area()) : 0;
  }
  [[nodiscard]] Extent swapped() const {
    return {.low = {.x = low.y, .y = low.x}, .high = {.x = high.y, .y = high.x}};
  }
  [[nodiscard]] Extent mirrored() const {
    return {.low = {.x = -high.x, .y = low.y}, .high = {.x = -low.x, .y = high.y}};
  }
  [[nodiscard]] std::string text() const {
    return fmt::format("({:g}, {:g}) to ({:g}, {:g})", low.x, low.y, high.x, high.y);
  }
};

struct Extents {
  explicit Extents(const Layout& layout)
      : has_metres(std::holds_alternative<std::vector<GeodesicDisk>>(layout.ranges) ||
                   std::holds_alternative<std::vector<GeodesicSector>>(layout.ranges)),
        is_earth(has_metres || std::holds_alternative<std::vector<LonLatPolygon>>(layout.ranges)) {
    for (const Point point : layout.points) points.add(point);
    std::visit(
        [&](const auto& shapes) {
          for (const auto& shape : shapes) ranges.add(shape);
        },
        layout.ranges);
  }

  [[nodiscard]] bool seem_swapped() const {
    if (!points.meets(ranges)) return points.meets(ranges.swapped());
    const double likeness = points.likeness(ranges.swapped());
    return likeness > 0.5 && likeness > 2 * points.likeness(ranges);
  }

  [[nodiscard]] std::string likely_cause() const {
    std::string_view cause = "the files may be in different coordinate systems, or the ranges too small";
    std::string_view remedy;
    if (seem_swapped()) {
      remedy = "; --point-swap-xy or --range-swap-xy swaps those of a file";
      cause = is_earth ? "latitude and longitude may be swapped in one file"
                       : "x and y may be swapped in one file";
    } else if (points.meets(ranges)) {
      return has_metres ? "the radius may be too small: check its unit (a column is in metres unless --unit "
                          "says otherwise)"
                        : "the ranges may be too small: their sizes must be in the unit of the coordinates";
    } else if (is_earth && points.meets(ranges.mirrored())) {
      cause = "one file may lack the minus sign of western longitudes";
    }
    return fmt::format("{}: the points span {}, and the ranges {}{}", cause, points.text(), ranges.text(),
                       remedy);
  }

  bool has_metres;
  bool is_earth;
  Extent points;
  Extent ranges;
};

/// Those that no range holds come first.
Index first_held_group(const Coverage& coverage) {
  Index group = 0;
  while (group < coverage.group_count() && coverage.ranges_of(group).empty()) ++group;
  return group;
}

double unheld_weight(const Coverage& coverage) {
  double weight = 0;
  for (Index group = first_held_group(coverage); group-- > 0;) weight += coverage.weight_of(group);
  return weight;
}

bool holds_nothing(const Coverage& coverage) { return first_held_group(coverage) == coverage.group_count(); }

bool is_barely_covered(const Coverage& coverage) {
  return unheld_weight(coverage) > 0.999 * coverage.total_weight();
}

bool needs_nothing(const Coverage& coverage) {
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (coverage.need_of(group) > 0) return false;
  }
  return coverage.group_count() > 0;
}

/// Among the points that some range holds, and that need something.
bool is_need_seldom_met(const Coverage& coverage) {
  double in_reach = 0;
  double met = 0;
  for (Index group = first_held_group(coverage); group < coverage.group_count(); ++group) {
    if (coverage.need_of(group) == 0) continue;
    in_reach += coverage.weight_of(group);
    met += Network(coverage).is_already_exposed(group) ? 0 : coverage.weight_of(group);
  }
  return 10 * met < in_reach;
}

std::uint64_t most_supply(const Coverage& coverage) {
  std::uint64_t most = 0;
  for (Index group = 0; group < coverage.group_count(); ++group)
    most = std::max(most, Network(coverage).supply_left(group, [](Index /*range*/) { return false; }));
  return most;
}

}  // namespace

bool is_poorly_covered(const Coverage& coverage) {
  return 2 * unheld_weight(coverage) > coverage.total_weight();
}

bool holds_for(const Coverage& whole, std::string_view note) {
  if (note.find(kLeftOver) != std::string_view::npos) return false;
  if (note == kNoPoints) return whole.point_count() == 0;
  if (note == kNoWeight) return whole.total_weight() == 0;
  if (note.starts_with(kNothing)) return holds_nothing(whole) && whole.total_weight() > 0;
  if (note == kNoNeed) return needs_nothing(whole);
  if (note.starts_with(kUnmet)) return is_need_seldom_met(whole);
  if (note.starts_with(kTiny)) return is_barely_covered(whole);
  return !note.starts_with(kUnderHalf) || is_poorly_covered(whole);
}

void add_suspicion_of_needs(const Coverage& coverage, bool has_supplies, Notes& notes) {
  if (needs_nothing(coverage)) notes.emplace_back(kNoNeed);
  if (!is_need_seldom_met(coverage)) return;
  notes.push_back(fmt::format("{}; no point gets more than {}; {}", kUnmet,
                              readable(static_cast<double>(most_supply(coverage))),
                              has_supplies ? "are --need and --supply in the same unit?"
                                           : "each range supplies 1, unless --supply names a column"));
}

void add_suspicion(const Coverage& coverage, const Layout* layout, Notes& notes, std::string_view cause) {
  if (coverage.total_weight() == 0) notes.emplace_back(coverage.point_count() == 0 ? kNoPoints : kNoWeight);
  if (!is_poorly_covered(coverage)) return;
  const bool is_tiny = is_barely_covered(coverage);
  const std::optional<Extents> extents = layout ? std::optional(Extents(*layout)) : std::nullopt;
  if (!is_tiny && (!extents || !extents->seem_swapped())) return;
  std::string_view share = is_tiny ? kTiny : kUnderHalf;
  if (holds_nothing(coverage)) share = kNothing;
  notes.push_back(fmt::format("{}; {}", share, extents ? extents->likely_cause() : std::string(cause)));
}

}  // namespace maxexposure

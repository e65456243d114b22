#include "paper/obstacles.hpp"

#include <algorithm>
#include <string_view>

#include <fmt/core.h>

#include "paper/sizes.hpp"
#include "support/text.hpp"

namespace maxexposure::paper {
namespace {

using Rectangles = std::vector<Rectangle>;

// Within these, no difference of coordinates and no count of cells overflows.
constexpr double kLargestCoordinate = 1e300;
constexpr double kLargestRatio = 1e6;

std::string name_of(const Shapes& shapes, Index range) {
  return "range " + (shapes.ids.empty() ? std::to_string(range) : in_quotes(shapes.ids[range]));
}

const Rectangles& rectangles_in(const Shapes& shapes) { return std::get<Rectangles>(shapes.layout->ranges); }

std::string size_of(const Shapes& shapes, Index range) {
  const Rectangle& box = rectangles_in(shapes)[range];
  return fmt::format("{} is {:.12g} by {:.12g}", name_of(shapes, range), width_of(box), height_of(box));
}

template <class Shape>
bool are(const Shapes& shapes) {
  return shapes.layout != nullptr && std::holds_alternative<std::vector<Shape>>(shapes.layout->ranges);
}

std::string wrong_kind(const Shapes& shapes, std::string_view needed) {
  std::string_view found = "the ranges are of another shape";
  if (shapes.layout == nullptr) found = "this input gives no shapes";
  if (are<Disk>(shapes) || are<GeodesicDisk>(shapes)) found = "the ranges are disks";
  if (are<Sector>(shapes) || are<GeodesicSector>(shapes)) found = "the ranges are sectors";
  if (are<Rectangle>(shapes)) found = "the ranges are rectangles";
  if (are<Polygon>(shapes) || are<LonLatPolygon>(shapes)) found = "the ranges are polygons";
  if (are<Interval>(shapes)) found = "the ranges are intervals";
  return fmt::format("it needs {}, and {}", needed, found);
}

std::string unless_rectangles(const Shapes& shapes) {
  if (!are<Rectangle>(shapes)) return wrong_kind(shapes, "rectangles");
  const Rectangles& rectangles = rectangles_in(shapes);
  for (Index range = 0; range < rectangles.size(); ++range) {
    const Rectangle& box = rectangles[range];
    if (std::max({-box.xmin, -box.ymin, box.xmax, box.ymax}) <= kLargestCoordinate) continue;
    return fmt::format("it needs coordinates within 1e300, and {} reaches farther", name_of(shapes, range));
  }
  return "";
}

/// Unless the widths are within `ratio` of each other, and so are the heights.
std::string unless_within(const Shapes& shapes, double ratio, std::string_view needed) {
  if (std::string reason = unless_rectangles(shapes); !reason.empty()) return reason;
  for (const Sides& sides : {widths_of(rectangles_in(shapes)), heights_of(rectangles_in(shapes))}) {
    if (sides.ratio() <= ratio) continue;
    return fmt::format("it needs {}, and {} while {}", needed, size_of(shapes, sides.shortest_range),
                       size_of(shapes, sides.longest_range));
  }
  return "";
}

}  // namespace

std::string unless_intervals(const Shapes& shapes) {
  return are<Interval>(shapes) ? "" : wrong_kind(shapes, "intervals on a line");
}

std::string unless_translates(const Shapes& shapes) {
  return unless_within(shapes, 1, "rectangles of one size");
}

std::string unless_one_cell(const Shapes& shapes) {
  if (std::string reason = unless_translates(shapes); !reason.empty()) return reason;
  const std::vector<Point>& points = shapes.layout->points;
  if (points.empty() || rectangles_in(shapes).empty()) return "";
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  const auto fits = [](double span, const Sides& sides) {
    return multiples(span, sides.longest, sides.rounding) == 1;
  };
  const Sides widths = widths_of(rectangles_in(shapes));
  const Sides heights = heights_of(rectangles_in(shapes));
  if (fits(right.x - left.x, widths) && fits(top.y - bottom.y, heights)) return "";
  return fmt::format(
      "it needs all points in one cell of {:.12g} by {:.12g}, and they spread over {:.12g} by {:.12g}",
      widths.longest, heights.longest, right.x - left.x, top.y - bottom.y);
}

std::string unless_similar(const Shapes& shapes) {
  return unless_within(shapes, kLargestRatio, "rectangles whose sizes are within a ratio of a million");
}

std::string unless_fat(const Shapes& shapes) {
  constexpr std::string_view kNeeded = "rectangles with an aspect ratio of at most a million";
  if (std::string reason = unless_rectangles(shapes); !reason.empty()) return reason;
  const Rectangles& rectangles = rectangles_in(shapes);
  for (Index range = 0; range < rectangles.size(); ++range) {
    if (aspect_of(rectangles[range]) <= kLargestRatio) continue;
    return fmt::format("it needs {}, and {}", kNeeded, size_of(shapes, range));
  }
  return "";
}

}  // namespace maxexposure::paper

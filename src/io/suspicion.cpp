#include "io/suspicion.hpp"

#include <algorithm>
#include <limits>
#include <variant>

#include <fmt/core.h>

namespace maxexposure {
namespace {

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

std::string likely_cause(const Layout& layout) {
  Extent points;
  Extent ranges;
  for (const Point point : layout.points) points.add(point);
  std::visit(
      [&](const auto& shapes) {
        for (const auto& shape : shapes) ranges.add(shape);
      },
      layout.ranges);

  const bool has_metres = std::holds_alternative<std::vector<GeodesicDisk>>(layout.ranges);
  const bool is_earth = has_metres || std::holds_alternative<std::vector<LonLatPolygon>>(layout.ranges);
  if (points.meets(ranges)) {
    return has_metres
               ? "the radius may be too small: check its unit (a column is in metres unless --unit says "
                 "otherwise)"
               : "the ranges may be too small: their sizes must be in the unit of the coordinates";
  }
  std::string_view cause = "the files may be in different coordinate systems, or the ranges too small";
  if (points.meets(ranges.swapped())) {
    cause =
        is_earth ? "latitude and longitude may be swapped in one file" : "x and y may be swapped in one file";
  } else if (is_earth && points.meets(ranges.mirrored())) {
    cause = "one file may lack the minus sign of western longitudes";
  }
  return fmt::format("{}: the points span {}, and the ranges {}", cause, points.text(), ranges.text());
}

}  // namespace

std::optional<std::string> suspicion_of(const Dataset& dataset) {
  const Coverage& coverage = dataset.coverage;
  if (coverage.point_count() == 0) return "there are no points";
  if (coverage.total_weight() == 0)
    return "every weight is 0, so no loss can matter; is the weight column right?";
  const double covered = 1 - coverage.already_exposed_weight() / coverage.total_weight();
  if (covered >= 0.001) return std::nullopt;
  const bool is_none = coverage.group_count() == 1;
  return fmt::format("{}; {}", is_none ? "nothing is covered" : "under 0.1% of the weight is covered",
                     dataset.layout ? likely_cause(*dataset.layout) : "the points are listed without ranges");
}

}  // namespace maxexposure

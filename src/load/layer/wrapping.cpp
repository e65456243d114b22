#include "load/layer/wrapping.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "geometry/row_shape.hpp"
#include "gis/reprojection.hpp"

namespace maxexposure {
namespace {

constexpr Interval kNowhere = {.xmin = std::numeric_limits<double>::max(),
                               .xmax = std::numeric_limits<double>::lowest()};

void widen(Interval& span, double x) {
  span = {.xmin = std::min(span.xmin, x), .xmax = std::max(span.xmax, x)};
}

Interval span_of(const Rectangle& box) { return {.xmin = box.xmin, .xmax = box.xmax}; }

Interval span_of(const Polygon& polygon) {
  Interval span = kNowhere;
  for (const PolygonPart& part : polygon.parts) {
    for (const Point corner : part.shell) widen(span, corner.x);
  }
  return span;
}

Rectangle shifted(Rectangle box, double by) { return {box.xmin + by, box.ymin, box.xmax + by, box.ymax}; }

Polygon shifted(Polygon polygon, double by) {
  const auto shift = [by](Ring& ring) {
    for (Point& corner : ring) corner.x += by;
  };
  for (PolygonPart& part : polygon.parts) {
    shift(part.shell);
    std::ranges::for_each(part.holes, shift);
  }
  return polygon;
}

template <class Kind>
std::vector<Index> add_copies(std::vector<Kind>& shapes, std::span<const Point> points, const Crs& crs) {
  const double period = period_of(crs);
  if (period == 0) return {};
  Interval all = kNowhere;
  for (const Point point : points) {
    if (std::abs(point.x) < 100 * period) widen(all, point.x);  // Else it has no image.
  }
  std::vector<Index> owners;
  const std::size_t count = shapes.size();
  for (Index range = 0; range < count; ++range) {
    const Interval span = span_of(shapes[range]);
    for (const double by : {-period, period}) {
      if (span.xmax + by < all.xmin || span.xmin + by > all.xmax) continue;
      shapes.push_back(shifted(shapes[range], by));
      owners.push_back(range);
    }
  }
  return owners;
}

}  // namespace

std::vector<Index> add_wrapped_copies(Layout& layout, const Crs& crs) {
  if (auto* const polygons = std::get_if<std::vector<Polygon>>(&layout.ranges))
    return add_copies(*polygons, layout.points, crs);
  if (auto* const boxes = std::get_if<std::vector<Rectangle>>(&layout.ranges))
    return add_copies(*boxes, layout.points, crs);
  return {};
}

}  // namespace maxexposure

// Seeded networks: gives the places of a pattern their shapes and weights, in the plane or on Earth.
//
// The plane goes onto a sphere by the inverse of Lambert's azimuthal projection. It keeps areas, and so the
// depth, within the 1% by which the sphere differs from WGS84. Time and memory are linear in the points and
// ranges.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "generate/numbered_ids.hpp"
#include "generate/patterns.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

class Globe {
 public:
  /// `middle` in the plane goes to `place` on Earth.
  Globe(Point middle, Point place)
      : middle_(middle),
        longitude_(place.x),
        sine_(std::sin(place.y * kDegree)),
        cosine_(std::cos(place.y * kDegree)) {}

  /// To a millionth of a degree.
  Point operator()(Point point) const {
    const double x = (point.x - middle_.x) / kRadius;
    const double y = (point.y - middle_.y) / kRadius;
    const double squared = x * x + y * y;
    const double scale = std::sqrt(1 - squared / 4);
    const double east = scale * x;
    const double north = scale * y;
    const double up = 1 - squared / 2;
    const double outward = up * cosine_ - north * sine_;
    double longitude = longitude_ + std::atan2(east, outward) / kDegree;
    if (std::abs(longitude) > 180) longitude -= std::copysign(360, longitude);
    const double latitude = std::asin(std::clamp(up * sine_ + north * cosine_, -1.0, 1.0)) / kDegree;
    constexpr double kSteps = 1e6;  // To a degree: six decimals, or about 0.1 m.
    return {.x = std::round(longitude * kSteps) / kSteps, .y = std::round(latitude * kSteps) / kSteps};
  }

 private:
  static constexpr double kDegree = std::numbers::pi / 180;
  static constexpr double kRadius = 6'371'007;  // Of the sphere with the area of WGS84.

  Point middle_;
  double longitude_;
  double sine_;
  double cosine_;
};

void check(const NetworkOptions& options) {
  constexpr std::size_t kMost = 2'000'000'000;
  constexpr std::size_t kMostOnEarth = 1'000'000;  // They span 10,000 km.
  constexpr double kMostDepth = 1e6;
  if (options.ranges == 0) throw UsageError("--ranges must be 1 or more");
  if (options.points == 0) throw UsageError("--points must be 1 or more");
  if (std::isnan(options.depth) || options.depth <= 0 || options.depth > kMostDepth)
    throw UsageError(fmt::format("--depth must be above 0, and {} at most", readable(kMostDepth)));
  if (std::max(options.ranges, options.points) > kMost)
    throw LimitError(fmt::format("a network has at most {}, and as many ranges", counted(kMost, "point")));
  if (!options.on_earth) return;
  if (options.shape != NetworkShape::disk) throw UsageError("--on-earth takes disks, not squares");
  const bool is_place = std::abs(options.on_earth->x) <= 180 && std::abs(options.on_earth->y) <= 90;
  if (!is_place)
    throw UsageError("--on-earth takes a longitude from -180 to 180, then a latitude from -90 to 90");
  if (options.ranges > kMostOnEarth)
    throw LimitError(fmt::format("a network on Earth has at most {}", counted(kMostOnEarth, "range")));
}

template <class Make>
Ranges around(const std::vector<Point>& centres, const Make& make) {
  std::vector<decltype(make(Point{}))> shapes(centres.size());
  std::ranges::transform(centres, shapes.begin(), make);
  return shapes;
}

}  // namespace

GeneratedInstance random_network(const NetworkOptions& options) {
  check(options);
  Sketch sketch = sketch_network(options);
  const double radius = std::round(std::sqrt(sketch.range_area / std::numbers::pi));
  GeneratedInstance instance;
  if (options.on_earth) {
    const Globe globe(sketch.middle, *options.on_earth);
    std::ranges::transform(sketch.points, sketch.points.begin(), globe);
    instance.layout.ranges =
        around(sketch.centres, [&](Point at) { return GeodesicDisk{.centre = globe(at), .metres = radius}; });
  } else if (options.shape == NetworkShape::disk) {
    instance.layout.ranges =
        around(sketch.centres, [&](Point at) { return Disk{.centre = at, .radius = radius}; });
  } else {
    const double half = std::round(std::sqrt(sketch.range_area) / 2);
    instance.layout.ranges = around(sketch.centres, [&](Point at) {
      return Rectangle{.xmin = at.x - half, .ymin = at.y - half, .xmax = at.x + half, .ymax = at.y + half};
    });
  }
  instance.layout.points = std::move(sketch.points);
  instance.range_ids = numbered_ids(options.ranges, {"r"});
  instance.weights.resize(options.points);
  Random random(~options.seed);  // Not the stream of the places.
  std::ranges::generate(instance.weights, [&] { return static_cast<double>(1 + random.below(99)); });
  return instance;
}

}  // namespace maxexposure

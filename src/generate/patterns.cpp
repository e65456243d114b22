#include "generate/patterns.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "support/random.hpp"

namespace maxexposure {
namespace {

constexpr double kSpacing = 10'000;
constexpr double kAreaPerRange = kSpacing * kSpacing;

double side_of(const NetworkOptions& options) {
  return kSpacing * std::sqrt(static_cast<double>(options.ranges));
}

Point within(Point low, Point high, Random& random) {
  return {.x = low.x + (high.x - low.x) * random.fraction(),
          .y = low.y + (high.y - low.y) * random.fraction()};
}

template <class Draw>
std::vector<Point> places(std::size_t count, const Draw& draw) {
  std::vector<Point> all(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Point place = draw(i);
    all[i] = {.x = std::floor(place.x), .y = std::floor(place.y)};
  }
  return all;
}

/// Ranges and points come from one distribution. `crowding` is the density of ranges around the mean point,
/// over that of the whole square.
template <class Draw>
Sketch drawn_alike(const NetworkOptions& options, double crowding, const Draw& draw) {
  return {.centres = places(options.ranges, draw),
          .points = places(options.points, draw),
          .range_area = options.depth * kAreaPerRange / crowding,
          .middle = {.x = side_of(options) / 2, .y = side_of(options) / 2}};
}

Sketch scattered(const NetworkOptions& options, Random& random) {
  const double side = side_of(options);
  return drawn_alike(options, 1, [&](std::size_t) { return within({}, {side, side}, random); });
}

/// Bell-shaped, with mean 0 and variance 1.
double bell(Random& random) {
  double sum = -2;
  for (int i = 0; i < 4; ++i) sum += random.fraction();
  return sum * std::numbers::sqrt3;
}

/// A town has from 1 to 8 districts, each of which draws as many places as any other. Its variance is in
/// proportion to them, so that all towns are equally dense. A share s of n places in normal towns of variance
/// v for each of their d districts then adds s^2 n / (4 pi v d) to the density around the mean place.
Sketch clustered(const NetworkOptions& options, Random& random) {
  constexpr double kTownShare = 0.8;
  constexpr std::size_t kDistrictRanges = 25;
  constexpr std::size_t kMostDistricts = 8;
  constexpr double kCrowding = 3;
  struct Town {
    Point centre;
    double spread;
  };
  const double side = side_of(options);
  const std::size_t count =
      std::max<std::size_t>(1, (options.ranges + kDistrictRanges - 1) / kDistrictRanges);
  const double variance = kTownShare * kTownShare * side * side /
                          (4 * std::numbers::pi * (kCrowding - 1) * static_cast<double>(count));
  std::vector<Town> districts;
  while (districts.size() < count) {
    const std::size_t size = std::min(1 + random.below(kMostDistricts), count - districts.size());
    districts.insert(districts.end(), size,
                     {.centre = within({}, {side, side}, random),
                      .spread = std::sqrt(variance * static_cast<double>(size))});
  }
  // A town at the border goes on at the opposite one.
  const auto wrapped = [&](double value) { return value - side * std::floor(value / side); };
  return drawn_alike(options, kCrowding, [&](std::size_t) {
    if (random.fraction() >= kTownShare) return within({}, {side, side}, random);
    const Town& town = districts[random.below(count)];
    return Point{.x = wrapped(town.centre.x + town.spread * bell(random)),
                 .y = wrapped(town.centre.y + town.spread * bell(random))};
  });
}

/// Each centre is up to a quarter of a step off the grid. The points keep away from the rim, where the cover
/// is thin and would hold every worst case.
Sketch hexagonal(const NetworkOptions& options, Random& random) {
  const double step = kSpacing * std::sqrt(2 / std::numbers::sqrt3);
  const double rise = kAreaPerRange / step;
  const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(options.ranges))));
  const std::size_t full_rows = options.ranges / columns;
  const Point size{.x = step * (static_cast<double>(columns) + 0.5),
                   .y = rise * static_cast<double>(full_rows)};
  const double area = options.depth * kAreaPerRange;
  const double margin = std::min(std::sqrt(area / std::numbers::pi) + step / 2, std::min(size.x, size.y) / 4);
  const auto centre = [&](std::size_t i) {
    const std::size_t row = i / columns;
    const Point node{.x = step * (static_cast<double>(i % columns) + (row % 2 == 0 ? 0.5 : 1)),
                     .y = rise * (static_cast<double>(row) + 0.5)};
    return within({node.x - step / 4, node.y - step / 4}, {node.x + step / 4, node.y + step / 4}, random);
  };
  const auto point = [&](std::size_t) {
    return within({margin, margin}, {size.x - margin, size.y - margin}, random);
  };
  return {.centres = places(options.ranges, centre),
          .points = places(options.points, point),
          .range_area = area,
          .middle = {.x = size.x / 2, .y = size.y / 2}};
}

}  // namespace

Sketch sketch_network(const NetworkOptions& options) {
  Random random(options.seed);
  if (options.pattern == NetworkPattern::scattered) return scattered(options, random);
  return options.pattern == NetworkPattern::clustered ? clustered(options, random)
                                                      : hexagonal(options, random);
}

}  // namespace maxexposure

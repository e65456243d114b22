// Seeded instances that are small enough for brute force.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "support/brute_force.hpp"
#include "support/dice.hpp"
#include "support/weights.hpp"

namespace maxexposure::test {

inline Coverage coverage_of(const Instance& instance) {
  std::vector<Pair> pairs;
  std::vector<double> weights;
  for (Index point = 0; point < instance.points.size(); ++point) {
    weights.push_back(instance.points[point].weight);
    for (Index range = 0; range < instance.range_count; ++range) {
      if ((instance.points[point].ranges & only(range)) != 0)
        pairs.push_back({.point = point, .range = range});
    }
  }
  return Coverage::from_pairs(weights.size(), instance.range_count, pairs, weights);
}

struct ScatterShape {
  std::size_t ranges = 0;
  std::size_t points = 0;
  std::size_t least_draws = 0;  // Of ranges for one point. A range may come up twice.
  std::size_t most_draws = 0;
};

/// Each point is in a few random ranges. With no geometry to help, bounds are weak and searches are deep.
inline Instance scattered(const ScatterShape& shape, Dice& dice) {
  Instance instance{.range_count = shape.ranges, .points = std::vector<Instance::Point>(shape.points)};
  for (Instance::Point& point : instance.points) {
    const std::size_t draws = shape.least_draws + dice.below(shape.most_draws - shape.least_draws + 1);
    for (std::size_t i = 0; i < draws; ++i) point.ranges |= only(dice.below(shape.ranges));
  }
  return instance;
}

/// Disks on a small lattice, so that many points repeat, lie on a boundary, or are not covered.
inline Instance lattice_disks(std::size_t ranges, Dice& dice) {
  struct Place {
    std::int64_t x;
    std::int64_t y;
  };
  const auto place = [&] { return Place{.x = dice.between(0, 9), .y = dice.between(0, 9)}; };
  std::vector<Place> places(dice.below(12 * ranges));
  std::ranges::generate(places, place);

  Instance instance{.range_count = ranges, .points = std::vector<Instance::Point>(places.size())};
  for (std::size_t range = 0; range < ranges; ++range) {
    const Place centre = place();
    const std::int64_t radius = dice.between(0, 5);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const std::int64_t dx = places[i].x - centre.x;
      const std::int64_t dy = places[i].y - centre.y;
      if (dx * dx + dy * dy <= radius * radius) instance.points[i].ranges |= only(range);
    }
  }
  return instance;
}

struct PlannedNetwork {
  std::size_t columns = 0;
  std::size_t rows = 0;
  bool staggered = false;  // Hexagonal, not square.
  bool wrapped = false;    // On a torus, where all ranges are alike.
  double radius = 1;       // In spacings of the ranges.
};

/// Equal disks at even spacing over evenly spread points: very many sets tie.
inline Instance planned_network(const PlannedNetwork& shape) {
  constexpr std::size_t kSteps = 4;  // Points to a spacing.
  const std::size_t width = kSteps * shape.columns;
  const std::size_t height = kSteps * shape.rows;
  const auto squared = [&](std::size_t a, std::size_t b, std::size_t period) {
    const std::size_t direct = std::max(a, b) - std::min(a, b);
    const double apart =
        static_cast<double>(shape.wrapped ? std::min(direct, period - direct) : direct) / kSteps;
    return apart * apart;
  };
  Instance instance{.range_count = shape.columns * shape.rows,
                    .points = std::vector<Instance::Point>(width * height)};
  for (std::size_t range = 0; range < instance.range_count; ++range) {
    const std::size_t row = range / shape.columns;
    const std::size_t x = range % shape.columns * kSteps + (shape.staggered ? row % 2 * kSteps / 2 : 0);
    for (std::size_t i = 0; i < instance.points.size(); ++i) {
      if (squared(x, i % width, width) + squared(row * kSteps, i / width, height) <=
          shape.radius * shape.radius) {
        instance.points[i].ranges |= only(range);
      }
    }
  }
  return instance;
}

/// Adds a range that holds the same points as `range`.
inline void repeat_range(Instance& instance, std::size_t range) {
  for (Instance::Point& point : instance.points) {
    if ((point.ranges & only(range)) != 0) point.ranges |= only(instance.range_count);
  }
  ++instance.range_count;
}

/// Adds `part`, with ranges of its own.
inline void append(Instance& instance, const Instance& part) {
  for (const auto& [ranges, weight] : part.points) {
    instance.points.push_back({.ranges = ranges << instance.range_count, .weight = weight});
  }
  instance.range_count += part.range_count;
}

/// Up to 12 ranges, some of them repeated or empty, with every kind of weight.
inline Instance small_instance(std::uint64_t seed) {
  Dice dice(seed);
  const std::size_t ranges = 1 + dice.below(10);
  Instance instance =
      dice.one_in(2)
          ? lattice_disks(ranges, dice)
          : scattered(
                {.ranges = ranges, .points = dice.below(40), .least_draws = dice.below(3), .most_draws = 4},
                dice);
  for (std::size_t repeats = dice.below(3); repeats > 0; --repeats)
    repeat_range(instance, dice.below(ranges));
  return with_weights(instance, weights_for(seed), dice);
}

/// Needs real branching for most k, with every kind of weight.
inline Instance deep_instance(std::uint64_t seed, std::size_t ranges) {
  Dice dice(seed);
  const std::size_t least = 2 + dice.below(3);
  const ScatterShape shape{.ranges = ranges,
                           .points = ranges * (2 + dice.below(8)),
                           .least_draws = least,
                           .most_draws = least + dice.below(3)};
  return with_weights(scattered(shape, dice), weights_for(seed), dice);
}

}  // namespace maxexposure::test

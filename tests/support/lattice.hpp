// What a disk can hit among sites with whole coordinates, in exact arithmetic.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>

#include "maxexposure/scenarios.hpp"
#include "support/brute_force.hpp"

namespace maxexposure::test {

/// The ranges within the radius of (x / scale, y / scale), in whole numbers.
inline RangeSet hit_in_lattice(const Sites& sites, std::int64_t x, std::int64_t y, std::int64_t scale,
                               double radius) {
  RangeSet hit = 0;
  for (std::size_t i = 0; i < sites.places.size(); ++i) {
    const std::int64_t dx = std::llround(sites.places[i].x) * scale - x;
    const std::int64_t dy = std::llround(sites.places[i].y) * scale - y;
    const std::int64_t diameter = std::llround(2 * radius) * scale;
    if (4 * (dx * dx + dy * dy) <= diameter * diameter) hit |= only(sites.ranges[i]);
  }
  return hit;
}

/// Any sites that a disk holds are held by one around the centre of a circle through one, two or three.
inline std::set<RangeSet> hits_in_lattice(const Sites& sites, double radius) {
  std::set<RangeSet> hits;
  for (const Point a : sites.places) {
    for (const Point b : sites.places) {
      hits.insert(hit_in_lattice(sites, std::llround(a.x + b.x), std::llround(a.y + b.y), 2, radius));
      for (const Point c : sites.places) {
        const auto squared = [](Point p) { return p.x * p.x + p.y * p.y; };
        const std::int64_t scale =
            std::llround(2 * (a.x * (b.y - c.y) + b.x * (c.y - a.y) + c.x * (a.y - b.y)));
        const std::int64_t x =
            std::llround(squared(a) * (b.y - c.y) + squared(b) * (c.y - a.y) + squared(c) * (a.y - b.y));
        const std::int64_t y =
            std::llround(squared(a) * (c.x - b.x) + squared(b) * (a.x - c.x) + squared(c) * (b.x - a.x));
        if (scale > 0) hits.insert(hit_in_lattice(sites, x, y, scale, radius));
      }
    }
  }
  return hits;
}

}  // namespace maxexposure::test

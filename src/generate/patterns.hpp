// Where the ranges and the points of a seeded network fall, in a square from (0, 0).
//
// Only arithmetic and square roots are used, which every machine rounds alike.
#pragma once

#include <vector>

#include "maxexposure/generate.hpp"

namespace maxexposure {

struct Sketch {
  std::vector<Point> centres;  // Whole numbers, as are the points.
  std::vector<Point> points;
  double range_area = 0;  // That gives the depth.
  Point middle;
};

/// The options have been checked. The centres do not depend on the number of points.
Sketch sketch_network(const NetworkOptions& options);

}  // namespace maxexposure

#include "paper/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxexposure::paper {
namespace {

double rounding_of(double low, double high) {
  return 2 * std::numeric_limits<double>::epsilon() * std::max(std::abs(low), std::abs(high));
}

Sides sides_of(std::span<const Rectangle> rectangles, double Rectangle::* low, double Rectangle::* high) {
  Sides sides;
  for (Index range = 0; range < rectangles.size(); ++range) {
    const Rectangle& box = rectangles[range];
    const double side = box.*high - box.*low;
    if (range == 0 || side < sides.shortest) {
      sides.shortest = side;
      sides.shortest_range = range;
    }
    if (side > sides.longest) {
      sides.longest = side;
      sides.longest_range = range;
    }
    sides.rounding = std::max(sides.rounding, rounding_of(box.*low, box.*high));
  }
  return sides;
}

}  // namespace

double Sides::ratio() const { return multiples(longest, shortest, rounding); }

Sides widths_of(std::span<const Rectangle> rectangles) {
  return sides_of(rectangles, &Rectangle::xmin, &Rectangle::xmax);
}

Sides heights_of(std::span<const Rectangle> rectangles) {
  return sides_of(rectangles, &Rectangle::ymin, &Rectangle::ymax);
}

double multiples(double length, double unit, double rounding) {
  constexpr double kForgiven = 1e-9;  // Else sides that were meant to be equal could count as two units.
  const double least = (length - rounding) * (1 - kForgiven);
  const double most = unit + rounding;
  if (least <= most) return 1;
  return most > 0 ? std::ceil(least / most) : std::numeric_limits<double>::infinity();
}

double aspect_of(const Rectangle& box) {
  const double width = width_of(box);
  const double height = height_of(box);
  return multiples(std::max(width, height), std::min(width, height),
                   std::max(rounding_of(box.xmin, box.xmax), rounding_of(box.ymin, box.ymax)));
}

}  // namespace maxexposure::paper

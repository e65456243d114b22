// Exact decisions on doubles, with no tolerance.
#pragma once

#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// Whether the disk holds the point. Exact for all finite values, and slow: filter first.
bool holds_exactly(const Disk& disk, Point point);

/// 1 if the point is left of the line from a to b, -1 if it is right of it, and 0 if it is on it. Exact for
/// all finite values.
int side_of(Point a, Point b, Point point);

/// The same for the line from `origin` in a direction.
int side_of_ray(Point origin, Point direction, Point point);

/// The interval that holds just the doubles within length / 2 of the centre. Its ends are rounded inwards,
/// since an end rounded to nearest could take in a point from outside.
Interval centred_interval(double centre, double length);

}  // namespace maxexposure

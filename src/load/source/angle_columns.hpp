// Degrees whose minutes, seconds and hemisphere stand in columns of their own.
#pragma once

#include <span>
#include <vector>

#include "load/source/places.hpp"

namespace maxexposure {

/// Gives each row its place, for `Places` with parts, and rejects those without one.
void read_angle_columns(const Places& columns, const Reader& reader, std::span<Point> places);

/// Notes unused columns that seem to hold the rest of these degrees.
void check_unread_parts(const Places& columns, std::span<const Point> places, Notes& notes);

}  // namespace maxexposure

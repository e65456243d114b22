// Moves places between coordinate systems, and finds where PROJ's answer cannot be trusted.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "gis/crs.hpp"

namespace maxexposure {

/// Returns the places that are nowhere on Earth. One that is, but outside what `to` can map, goes far from
/// all shapes. So does one that a local projection would fold onto another place, as the Swiss one does with
/// parts of the Pacific.
std::vector<std::size_t> move_places(std::span<Point> places, const Crs& from, const Crs& to,
                                     unsigned threads);

/// What x grows by once round the Earth, in a cylindrical projection such as Web Mercator; else 0.
double period_of(const Crs& crs);

}  // namespace maxexposure

// Whether PROJ has only a guess for the shift between two datums.
#pragma once

#include <span>

#include "table/crs.hpp"

namespace maxexposure {

/// `places` are a sample, in the first system. A guess may be hundreds of metres off.
bool is_datum_guessed(const Crs& from, const Crs& to, std::span<const Point> places);

}  // namespace maxexposure

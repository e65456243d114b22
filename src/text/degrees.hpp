// Degrees as people write them: 37.5N, S 37°30', -122°25'10.5", 37:30:15, 37d30m15s.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace maxexposure {

struct Degrees {
  double value;     // Negative in the south and the west.
  char hemisphere;  // N, S, E, W, or 0.

  [[nodiscard]] bool is_latitude() const { return hemisphere == 'N' || hemisphere == 'S'; }
};

/// Takes either decimal mark, as degrees have no thousands. Gives nothing for a sign beside a letter, for 60
/// minutes or more, and for degrees and minutes run together.
std::optional<Degrees> parse_degrees(std::string_view text);

/// The degrees (0), minutes (1) or seconds (2) alone, perhaps with a sign before and their mark after them.
std::optional<double> parse_angle_part(std::string_view text, std::size_t part);
/// N, S, E or W, for that letter or its English word; else 0. O is east in one language and west in another.
char parse_hemisphere(std::string_view text);
/// Of degrees, minutes and seconds.
double angle_of(const std::array<double, 3>& parts);

}  // namespace maxexposure

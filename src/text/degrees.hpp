// Degrees as people write them: 37.5N, S 37°30', -122°25'10.5", 37:30:15, 37d30m15s.
#pragma once

#include <optional>
#include <string_view>

namespace maxexposure {

struct Degrees {
  double value;     // Negative in the south and the west.
  char hemisphere;  // N, S, E, W, or 0.
};

/// Takes either decimal mark, as degrees have no thousands. Gives nothing for a sign beside a letter, for 60
/// minutes or more, and for degrees and minutes run together.
std::optional<Degrees> parse_degrees(std::string_view text);

}  // namespace maxexposure

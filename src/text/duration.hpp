// Lengths of time, as people and programs write them. All values are in seconds.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace maxexposure {

/// The unit with this symbol or English name, such as "min" or "hours".
std::optional<double> find_time_unit(std::string_view name);
/// The unit that is a word of a name such as "travel_minutes".
std::optional<double> time_unit_in_name(std::string_view name);

/// "0:08:30", or "0 days 00:08:30" as pandas has it. Nothing for "08:30", which may be hours or minutes.
std::optional<double> parse_clock(std::string_view text);
/// The same, or a number with its unit, as in "8.5min".
std::optional<double> parse_duration(std::string_view text);

/// As `parse_clock` reads it.
std::string clock_text(double seconds);

/// Without the error that arithmetic on days or hours leaves, so that 9 minutes are within 9 minutes.
double rounded_seconds(double seconds);

}  // namespace maxexposure

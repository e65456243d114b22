// Users' text: matching it, and showing it in a message.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace maxexposure {

using Notes = std::vector<std::string>;

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

/// A name as it is matched: "Radius (km)" and "RADIUS_KM" both give "radius_km".
std::string key_of(std::string_view name);

/// The trimmed parts between commas.
std::vector<std::string> split_list(std::string_view list);

/// With control characters as escapes, so that it stays on its line and cannot steer a terminal.
std::string printable(std::string_view text);

/// Printable, in quotation marks, and cut short if long.
std::string in_quotes(std::string_view text);

/// `; did you mean "x"?` with the candidate that the fewest edits reach, or nothing if there is none.
std::string suggestion(std::string_view text, std::span<const std::string> candidates);

/// With thousands separators, and at most 12 digits unless it is whole.
std::string readable(double number);

/// "1 point", "2,000 points".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace maxexposure

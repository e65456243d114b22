// Users' text: matching it, and showing it in a message.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace maxexposure {

using Notes = std::vector<std::string>;

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

/// Without spaces, tabs and line ends at its start.
std::string_view without_leading_space(std::string_view text);

/// A name as it is matched: "Radius (km)" and "RADIUS_KM" both give "radius_km".
std::string key_of(std::string_view name);

/// The words of a name, as `key_of` has them: "ToBreak_2020" gives "to", "break" and "2020".
std::vector<std::string> words_of(std::string_view name);

/// Whether it is one of the words of a list that has spaces between them.
bool is_listed(std::string_view word, std::string_view list);

/// Whether it has one or more characters, and each is 0 to 9.
bool is_digits(std::string_view text);

/// The trimmed sides of "A=B". "A" stands for "A=A".
std::pair<std::string, std::string> split_pair(std::string_view text);

/// The trimmed parts between commas.
std::vector<std::string> split_list(std::string_view list);

/// With control characters as escapes, so that it stays on its line and cannot steer a terminal.
std::string printable(std::string_view text);

/// Printable, in quotation marks, and cut short if long.
std::string in_quotes(std::string_view text);

/// The first `most`, each in quotes, and how many more there are.
std::string quoted_list(std::span<const std::string> items, std::size_t most);

/// `; did you mean "x"?` with the candidate that the fewest edits reach, or nothing if there is none.
std::string suggestion(std::string_view text, std::span<const std::string> candidates);

/// With thousands separators, and at most 12 digits unless it is whole.
std::string readable(double number);

/// "1 point", "2,000 points".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace maxexposure

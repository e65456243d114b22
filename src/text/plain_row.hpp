// Reads the numbers of a row as a program writes it, in one pass and eight digits at a time.
//
// It gives what splitting the row and `parse_plain_number` would give, or declines. It declines whatever
// needs thought: spaces, quoted numbers, a wrong number of cells, and the last few bytes of the text.
#pragma once

#include <span>
#include <string_view>

namespace maxexposure {

/// `text` starts with the row. Both spans have an entry for each column. Sets the wanted values.
bool read_plain_row(std::string_view text, char delimiter, std::span<const char> is_wanted,
                    std::span<double> values);

}  // namespace maxexposure

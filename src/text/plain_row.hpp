// Reads the numbers of a row as a program writes it, in one pass and eight digits at a time.
//
// It gives what splitting the row and `parse_plain_number` would give, or declines. It declines whatever
// needs thought: spaces, quoted numbers, a wrong number of cells, and the last few bytes of the text.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace maxexposure {

/// In place of a slot, for a column that is not read.
inline constexpr int kUnwanted = -1;

/// Reads the rows at `starts` until one is declined, and returns how many that was. `slots` says for each
/// column where among a row's values its number goes, and `values` has as many for each row.
std::size_t read_plain_rows(std::string_view text, std::span<const std::size_t> starts, char delimiter,
                            std::span<const int> slots, std::span<double> values);

}  // namespace maxexposure

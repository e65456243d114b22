// Columns of a few values, which split the rows into classes: open and closed, wet and dry, or operators.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "load/checks/column_values.hpp"

namespace maxexposure {

/// The unused columns with two to `most` values. Those that say yes and no come first.
std::vector<ColumnValues> classes_in(const Table& table, std::size_t most);

/// Whether they are words, or numbers as small as codes are, and not measures.
bool are_labels(const ColumnValues& values);
bool says_yes(std::string_view text);

/// As in `"air" in 2 rows`.
std::string class_text(const Table& table, const ColumnValues& values, Index value);

}  // namespace maxexposure

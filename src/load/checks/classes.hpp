// Columns of a few values, which split the rows into classes: open and closed, wet and dry, or operators.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "load/checks/column_values.hpp"

namespace maxexposure {

/// Those of the columns that are unused, and have two to `most` values. Those that say yes and no come first.
std::vector<ColumnValues> classes_in(const Table& table, std::span<const ColumnValues> columns,
                                     std::size_t most);

bool says_yes(std::string_view text);
bool says_no(std::string_view text);

/// As in `"air" in 2 rows`.
std::string class_text(const Table& table, const ColumnValues& values, Index value);

}  // namespace maxexposure

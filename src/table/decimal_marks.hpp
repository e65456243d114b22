// A column's decimal mark is the one that its values show, else the one that the other columns show. Where
// none does and it matters, as in 1,234, the user is asked.
#pragma once

#include <span>
#include <vector>

#include "table/number_columns.hpp"

namespace maxexposure {

/// Throws InputError where the user must say.
std::vector<DecimalMark> marks_of(const Table& table, std::span<const NumberColumn> columns, Notes& notes);

}  // namespace maxexposure

// A column's decimal mark is the one that its values show, else the one that the other columns show. Where
// none does and it matters, as in 1,234, the user is asked.
#pragma once

#include <span>
#include <vector>

#include "table/number_columns.hpp"

namespace maxexposure {

/// A given mark holds for each column but those of places that show another. Throws InputError where the
/// user must say.
std::vector<DecimalMark> marks_of(const Table& table, std::span<const NumberColumn> columns,
                                  const NumberOptions& options, Notes& notes);

/// Notes a column that was read with a decimal point, though its values are like 850 and 1.200, which
/// suggests thousands.
void check_thousands(const Table& table, NumberColumn wanted, bool has_fractions, Notes& notes);

}  // namespace maxexposure

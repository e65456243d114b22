// Tells a closing row of totals from a place that is named Total.
#pragma once

#include <string_view>

#include "table/table.hpp"

namespace maxexposure {

/// Such as "Total", "Grand total" or "Summe".
bool is_total_label(std::string_view text);

/// Whether a cell of the last row says so, and the row has a sum, or a gap where a value belongs.
bool ends_with_total(const Table& table);

}  // namespace maxexposure

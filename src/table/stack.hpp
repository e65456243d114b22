// Puts tables one under the other.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "table/table.hpp"

namespace maxexposure {

/// Columns of one name become one. A first column, "file", has each row's entry of `labels`. The tables'
/// rows must be sound, and they must all have shapes or none.
Table stacked(const std::string& name, std::vector<Table> tables, std::span<const std::string> labels);

}  // namespace maxexposure

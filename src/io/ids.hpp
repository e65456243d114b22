// The ids of a table's rows. They are text, and come back as typed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/table.hpp"

namespace maxexposure {

struct Ids {
  std::vector<std::string> values;
  std::string source;  // For a description.
};

/// Throws InputError for an id that is empty or repeats.
Ids ids_in(const Table& table, Column column);

/// From the column `chosen` with `option`, if any. Else from the first that is unique among "id", "name" and
/// the like, and then among the columns of text. Else the rows' numbers from 1.
Ids read_ids(const Table& table, const std::string& chosen, std::string_view option, Notes& notes);

}  // namespace maxexposure

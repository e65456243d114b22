// Finds a table's delimiter and its header, which may stand under a title.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace maxexposure {

/// Whether a header could have this cell, given as `key_of` makes it.
using IsColumnName = std::function<bool(const std::string&)>;

struct Header {
  char delimiter = ',';
  std::size_t start = 0;
  std::size_t title_rows = 0;  // Rows with text above it.
};

/// Of the first rows, split by each usual delimiter or the one that a "sep=" line gives, takes the one with
/// the most known names.
Header find_header(std::string_view text, const IsColumnName& is_column_name);

}  // namespace maxexposure

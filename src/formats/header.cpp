#include "formats/header.hpp"

#include <algorithm>
#include <tuple>

#include "support/text.hpp"
#include "text/csv.hpp"

namespace maxexposure {

Header find_header(std::string_view text, const IsColumnName& is_column_name) {
  constexpr std::size_t kMostTitleRows = 50;
  std::string_view delimiters = ",;\t|";
  std::size_t start = 0;
  Record record;
  record.read(text, 0, '\0');
  const std::string_view first_line = text.substr(0, record.end);
  if (const std::size_t at = first_line.starts_with('"') ? 1 : 0;
      key_of(first_line.substr(at, 4)) == "sep=" && record.cells[0].raw.size() <= 5 && at + 4 < record.end) {
    delimiters = first_line.substr(at + 4, 1);
    start = record.end;
  }

  Header best{.delimiter = delimiters[0], .start = text.size(), .title_rows = 0};
  std::tuple<std::size_t, bool, std::size_t, std::size_t> best_rank;
  for (const char delimiter : delimiters) {
    std::size_t rows = 0;
    std::size_t widest = 0;
    for (std::size_t at = start; at < text.size() && rows < kMostTitleRows; at = record.end) {
      record.read(text, at, delimiter);
      if (record.fault == CsvFault::too_many_cells)
        return {.delimiter = delimiter, .start = rows == 0 ? at : best.start, .title_rows = 0};
      std::size_t width = record.filled_count();
      if (width == 0) continue;
      if (record.cells.size() == 2 && record.cells[0].raw.empty())
        width = 2;  // The corner of a matrix may be empty.
      const auto known = static_cast<std::size_t>(std::ranges::count_if(
          record.cells, [&](const Cell& cell) { return is_column_name(key_of(cell.raw)); }));
      // One known name in a row that is no wider than those above it is a value, such as a site named "X".
      const bool may_be_header =
          rows == 0 || known >= 2 || (known == 1 && width > widest) || (widest == 1 && width > 1);
      const std::tuple rank(known, width > 1, kMostTitleRows - rows, width);
      if (may_be_header && rank > best_rank) {
        best_rank = rank;
        best = {.delimiter = delimiter, .start = at, .title_rows = rows};
      }
      widest = std::max(widest, width);
      ++rows;
    }
  }
  return best;
}

}  // namespace maxexposure

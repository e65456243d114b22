// The syntax of CSV: RFC 4180, with any delimiter and line end, and with spaces around cells.
// A quotation mark counts only at the start of a cell, so 5" stays as it is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace maxexposure {

struct CsvCell {
  std::string_view raw;  // Trimmed, without the marks around it.
  bool has_doubled_quotes = false;

  [[nodiscard]] std::string text() const;
};

enum class CsvFault : std::uint8_t { none, unclosed_quote, text_after_quote, too_many_cells };

struct CsvRecord {
  std::vector<CsvCell> cells;
  std::size_t end = 0;              // Where the next record starts.
  CsvFault fault = CsvFault::none;  // In the last cell.

  /// Splits the record that starts at `start`.
  void read(std::string_view text, std::size_t start, char delimiter);
  [[nodiscard]] std::size_t filled_count() const;
};

/// Appends a cell, in quotation marks if a reader with any usual delimiter would need them.
void append_cell(std::string& text, std::string_view cell);

/// Appends a row for people's programs. A spreadsheet would run text that starts as a formula does, quoted or
/// not, so that gets an apostrophe before it.
void append_line(std::string& text, const std::vector<std::string>& cells);

}  // namespace maxexposure

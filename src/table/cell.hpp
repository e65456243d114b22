// One value of a table, in the type that its file gave it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/text.hpp"

namespace maxexposure {

/// Where a cell stands among a sheet's merged cells. Only rows that have values count, up to 255.
struct CellMerge {
  std::uint8_t rows_above = 0;
  std::uint8_t rows_below = 0;
  bool repeats_left = false;  // Its value is that of an earlier column.
};

/// A view, which lasts as long as its table. Every cell of a CSV file is text or missing.
struct Cell {
  enum class Kind : std::uint8_t {
    missing,
    text,
    integer,
    real,
    duration,
    unknown,  ///< The file has something there, but no value; `raw` says why.
  };

  Kind kind = Kind::missing;
  bool has_doubled_quotes = false;  // Which `raw` still has, as a CSV file writes them.
  CellMerge merge = {};
  std::string_view raw = {};  // Trimmed. Empty for a number and a duration.
  double number = 0;          // Also of an integer. A duration is in seconds.
  std::int64_t whole = 0;

  static Cell of_text(std::string_view text) {
    text = trimmed(text);
    return {.kind = text.empty() ? Kind::missing : Kind::text, .raw = text};
  }
  static Cell of_integer(std::int64_t value) {
    return {.kind = Kind::integer, .number = static_cast<double>(value), .whole = value};
  }
  static Cell of_real(double value) { return {.kind = Kind::real, .number = value}; }
  static Cell of_duration(double seconds) { return {.kind = Kind::duration, .number = seconds}; }
  static Cell of_unknown(std::string_view cause) { return {.kind = Kind::unknown, .raw = cause}; }

  [[nodiscard]] bool is_missing() const { return kind == Kind::missing; }
  [[nodiscard]] bool is_stored_number() const { return kind == Kind::integer || kind == Kind::real; }
  /// Stored as one, or typed as one with either decimal mark.
  [[nodiscard]] bool is_numeric() const;
  /// What a spreadsheet shows for a formula that failed, such as #N/A. It stays so when saved as CSV.
  [[nodiscard]] bool is_error() const;
  /// A whole number reads the same in either type, as ids must. Empty where there is no value.
  [[nodiscard]] std::string text() const;
};

}  // namespace maxexposure

// The cells of one file or data frame. A store never changes once it is filled; tables select from it.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "table/cell.hpp"
#include "text/csv.hpp"

namespace maxexposure {

/// What is known of how a file writes numbers as text.
struct Dialect {
  char delimiter = ',';
  bool is_workbook = false;

  /// Whether 1.234 can be trusted to have a decimal point, unless other values say otherwise.
  [[nodiscard]] bool is_plain() const { return delimiter == ',' && !is_workbook; }
};

/// Any number of threads may read it, each with a record of its own.
class Store {
 public:
  Store() = default;
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;
  virtual ~Store() = default;

  [[nodiscard]] virtual std::size_t row_count() const = 0;
  /// About what a pass over a row reads.
  [[nodiscard]] virtual std::size_t row_bytes() const = 0;
  /// "row 7", as a spreadsheet counts, or "feature 6". It may take a pass over the file.
  [[nodiscard]] virtual std::string where(std::size_t row) const = 0;

  /// Readies `record` for `cell`. Returns what is wrong with the row as a whole, or nothing.
  virtual std::string split(std::size_t /*row*/, CsvRecord& /*record*/) const { return ""; }
  [[nodiscard]] virtual Cell cell(std::size_t row, std::size_t column, const CsvRecord& record) const = 0;

  /// A quicker way to the plain numbers of some rows, as `read_plain_rows` is. It may decline any row.
  [[nodiscard]] virtual std::size_t read_plain(std::size_t /*first*/, std::size_t /*count*/,
                                               std::span<const int> /*slots*/,
                                               std::span<double> /*values*/) const {
    return 0;
  }
  [[nodiscard]] virtual std::size_t width() const = 0;

  Dialect dialect;
};

}  // namespace maxexposure

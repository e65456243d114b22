// Reads the cells of a table, row by row.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "table/table.hpp"

namespace maxexposure {

/// A cursor, for one thread.
class Row {
 public:
  explicit Row(const Table& table) : table_(table), records_(table.parts().size()) {}

  /// Rejects a row that is too long or too short.
  Row& seek(std::size_t row);
  /// Returns what `seek` would reject it for, or nothing. A cell of such a row may not be in its column.
  std::string try_seek(std::size_t row);

  [[nodiscard]] std::size_t number() const { return row_; }

  [[nodiscard]] Cell operator[](Column column) const {
    const Field& field = table_.fields[column];
    const Table::Part& part = table_.parts()[field.part];
    const std::size_t row = part.row_of(row_);
    return row == kNoRow ? Cell() : part.store->cell(row, field.index, records_[field.part]);
  }

  /// The cell's text, where it decides something. Rejects the row if the file does not hold its value.
  [[nodiscard]] std::string known_text(Column column) const;

 private:
  const Table& table_;
  std::size_t row_ = 0;
  std::vector<CsvRecord> records_;
};

std::string text_at(const Table& table, std::size_t row, Column column);
std::vector<std::string> texts_of(const Table& table, Column column);

std::vector<Column> all_columns(const Table& table);

/// Takes a column's texts, and says whether to go on.
using VisitColumn = std::function<bool(Column, std::vector<std::string>&)>;

/// Visits these columns in order, each with the texts of its first `most_rows`. A row of a CSV file is split
/// whole, so `texts_of` for each would take time in the square of the width. This makes a few passes in all.
void for_each_column(const Table& table, std::span<const Column> columns, std::size_t most_rows,
                     const VisitColumn& visit);

}  // namespace maxexposure

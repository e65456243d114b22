// A CSV file with a header. It keeps the text and where each row starts, and splits rows on demand.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv.hpp"
#include "io/header.hpp"
#include "io/text.hpp"

namespace maxexposure {

using Column = std::size_t;

class Table {
 public:
  /// `text` is UTF-8. Leaves out blank rows, a title, repeats of the header and a closing total, with notes.
  /// Throws InputError for broken syntax, and for a table without rows.
  Table(std::string name, std::string text, const IsColumnName& is_column_name, unsigned threads,
        Notes& notes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  [[nodiscard]] std::size_t row_count() const { return starts_.size(); }
  [[nodiscard]] char delimiter() const { return delimiter_; }

  /// Gives `record` one cell for each column. Throws InputError for a row that is too long or too short.
  void read(std::size_t row, Record& record) const;
  /// The row, and all that follows it.
  [[nodiscard]] std::string_view text_from(std::size_t row) const {
    return std::string_view(text_).substr(starts_[row]);
  }
  [[nodiscard]] std::vector<std::string> texts(Column column) const;

  /// The row's number in a spreadsheet. It takes a pass over the file.
  [[nodiscard]] std::size_t row_number(std::size_t row) const { return number_at(starts_[row]); }
  [[noreturn]] void fail(std::size_t row, Column column, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  void check_syntax(const Record& record, std::size_t start) const;
  [[nodiscard]] std::size_t number_at(std::size_t start) const;
  [[nodiscard]] bool ends_with_total() const;
  [[nodiscard]] bool ends_with_sum(Column column) const;

  std::string name_;
  std::string text_;
  char delimiter_ = ',';
  std::vector<std::string> columns_;
  std::vector<std::size_t> starts_;
};

}  // namespace maxexposure

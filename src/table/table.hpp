// A table with a header. It keeps the text and where each row starts, and splits rows on demand.
// In a data frame, a row starts at its number.
#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/header.hpp"
#include "support/text.hpp"
#include "table/sheet.hpp"
#include "text/csv.hpp"

namespace maxexposure {

using Column = std::size_t;

struct RowFault {
  std::size_t row;
  std::optional<Column> column;
  std::string cause;
};

class Table;

/// Rows that the table could do without. `load` turns this into an InputError, or leaves them out and starts
/// again.
struct BadRows : std::exception {
  BadRows(const Table* from, std::vector<RowFault> found) : table(from), faults(std::move(found)) {}
  const Table* table;
  std::vector<RowFault> faults;  // Ascending by row.
};

class Table {
 public:
  /// Leaves out blank rows, a title, repeats of the header and a closing total, with notes; a layer has none
  /// of these. Throws InputError for broken syntax, and for a table without rows.
  Table(Sheet sheet, const IsColumnName& is_column_name, unsigned threads, Notes& notes);

  /// A table that was stored: some rows of one that had this delimiter, with their ordinals.
  Table(Sheet sheet, char delimiter, std::vector<std::size_t> ordinals);

  [[nodiscard]] const std::string& name() const { return sheet_.name; }
  [[nodiscard]] const std::optional<Layer>& layer() const { return sheet_.layer; }
  [[nodiscard]] const DataFrame* frame() const { return sheet_.frame.get(); }
  /// A data frame's.
  [[nodiscard]] std::optional<Column> index() const {
    return sheet_.frame ? sheet_.frame->index : std::nullopt;
  }
  /// The table's own geometry, by ordinal; or none.
  [[nodiscard]] std::span<const Shape> shapes() const;
  [[nodiscard]] const char* row_noun() const { return sheet_.layer && !sheet_.frame ? "feature" : "row"; }
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  [[nodiscard]] std::size_t row_count() const { return starts_.size(); }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] bool is_workbook() const { return sheet_.is_workbook; }
  /// The cell's value if the file may have stored it as a number, which comes with a decimal point.
  [[nodiscard]] std::optional<double> stored_number(Column column, std::string_view text) const;

  /// Gives `record` one cell for each column. Rejects a row that is too long or too short.
  void read(std::size_t row, Record& record) const;
  /// Where a data frame has the row.
  [[nodiscard]] std::size_t start_of(std::size_t row) const { return starts_[row]; }
  /// The row, and all that follows it. Not for a data frame.
  [[nodiscard]] std::string_view text_from(std::size_t row) const {
    return std::string_view(sheet_.text).substr(starts_[row]);
  }
  [[nodiscard]] std::vector<std::string> texts(Column column) const;

  /// The row's place from 0, before any bad rows were left out.
  [[nodiscard]] std::size_t ordinal(std::size_t row) const {
    return ordinals_.empty() ? row : ordinals_[row];
  }
  /// "row 7", as a spreadsheet or an index counts, or "feature 6". It may take a pass over the file.
  [[nodiscard]] std::string where(std::size_t row) const;
  [[nodiscard]] std::string describe(const RowFault& fault) const;

  /// Throws BadRows.
  [[noreturn]] void reject(std::size_t row, std::optional<Column> column, std::string cause) const;
  // These throw InputError, for what leaving out a row would not mend.
  [[noreturn]] void fail(std::size_t row, Column column, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;

  /// Throws InputError if no row would be left.
  void leave_out(const std::vector<RowFault>& faults);
  struct LeftOut {
    std::vector<std::size_t> starts;
    std::vector<std::string> first_causes;
  };
  [[nodiscard]] const LeftOut& left_out() const { return left_out_; }
  /// Splits one of those rows, whatever its length.
  void read_at(std::size_t start, Record& record) const;

 private:
  void index_frame();
  void index_layer();
  void index_text(const IsColumnName& is_column_name, unsigned threads, Notes& notes);
  /// Returns where the next row starts.
  std::size_t read_header(std::size_t start);
  void check_syntax(const Record& record, std::size_t start) const;
  [[nodiscard]] std::size_t number_at(std::size_t start) const;

  Sheet sheet_;
  char delimiter_ = ',';
  std::vector<std::string> columns_;
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> ordinals_;
  LeftOut left_out_;
};

}  // namespace maxexposure

#include "table/table.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "formats/totals.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "support/limits.hpp"
#include "table/frame_sheet.hpp"
#include "text/number.hpp"
#include "text/row_index.hpp"

namespace maxexposure {

Table::Table(Sheet sheet, const IsColumnName& is_column_name, unsigned threads, Notes& notes)
    : sheet_(std::move(sheet)) {
  sheet_.frame ? index_frame() : sheet_.layer ? index_layer() : index_text(is_column_name, threads, notes);
  if (sheet_.frame && starts_.empty()) fail("there are no rows");
}

Table::Table(Sheet sheet, char delimiter, std::vector<std::size_t> ordinals)
    : sheet_(std::move(sheet)), delimiter_(delimiter), ordinals_(std::move(ordinals)) {
  index_frame();
}

void Table::index_frame() {
  for (const DataFrame::Column& column : sheet_.frame->columns) columns_.push_back(column.name);
  starts_.resize(std::max(count_rows(*sheet_.frame, name()), columns_.empty() ? ordinals_.size() : 0));
  std::iota(starts_.begin(), starts_.end(), std::size_t{0});
}

std::span<const Shape> Table::shapes() const {
  if (sheet_.frame) return sheet_.frame->geometry;
  return sheet_.layer ? std::span(sheet_.layer->shapes) : std::span<const Shape>();
}

void Table::read_at(std::size_t start, Record& record) const {
  sheet_.frame ? read_frame_row(*sheet_.frame, start, record) : record.read(sheet_.text, start, delimiter_);
}

void Table::index_layer() {
  Record record;
  for (std::size_t at = read_header(0); at < sheet_.text.size(); at = record.end) {
    read_at(at, record);
    starts_.push_back(at);
  }
  if (starts_.empty()) fail("there are no features");
}

void Table::index_text(const IsColumnName& is_column_name, unsigned threads, Notes& notes) {
  const std::string& text = sheet_.text;
  check_line_lengths(text, name());
  const Header header = find_header(text, is_column_name);
  if (header.start == text.size()) fail("the file is empty");
  delimiter_ = header.delimiter;
  RowIndex index = index_rows(text, header.start, read_header(header.start), delimiter_, threads);
  if (header.title_rows > 0) {
    notes.push_back(fmt::format("{}: the header is in row {}; the text above it is skipped", name(),
                                number_at(header.start)));
  }
  if (index.broken_row) {
    Record record;
    read_at(*index.broken_row, record);
    check_syntax(record, *index.broken_row);
  }
  if (index.repeats_header)
    notes.push_back(fmt::format("{}: rows that repeat the header are skipped", name()));
  starts_ = std::move(index.starts);
  if (starts_.empty()) fail("there are no rows under the header");
  if (ends_with_total(*this)) {
    notes.push_back(fmt::format("{}: {} is a total, and is skipped", name(), where(row_count() - 1)));
    starts_.pop_back();
  }
}

std::size_t Table::read_header(std::size_t start) {
  Record record;
  read_at(start, record);
  check_syntax(record, start);
  for (const Cell& cell : record.cells) columns_.push_back(cell.text());
  if (sheet_.layer) columns_.resize(sheet_.layer->types.size());
  while (!sheet_.layer && !columns_.empty() && columns_.back().empty()) columns_.pop_back();
  return record.end;
}

void Table::check_syntax(const Record& record, std::size_t start) const {
  if (record.fault == CsvFault::none) return;
  if (record.fault == CsvFault::too_many_cells) {
    throw LimitError(
        fmt::format("{}: row {}: more than {}", name(), number_at(start), counted(kMostColumns, "cell")));
  }
  const Column column = record.cells.size() - 1;
  fail(fmt::format("row {}, column {}: {}", number_at(start),
                   column < columns_.size() ? in_quotes(columns_[column]) : std::to_string(column + 1),
                   record.fault == CsvFault::unclosed_quote
                       ? "a quotation mark opens and never closes"
                       : "text follows a closing quotation mark; inside quotes, write a mark as two"));
}

std::optional<double> Table::stored_number(Column column, std::string_view text) const {
  // GDAL does not say which cells of a workbook are text. But no stored number looks like 1.200.
  const bool is_typed = text.ends_with('0') && text.size() > 4 && text[text.size() - 4] == '.';
  const bool is_stored =
      sheet_.layer ? sheet_.layer->types[column] != FieldType::text : sheet_.is_workbook && !is_typed;
  return is_stored ? parse_plain_number(text) : std::nullopt;
}

void Table::read(std::size_t row, Record& record) const {
  read_at(starts_[row], record);
  check_syntax(record, starts_[row]);
  if (record.cells.size() == columns_.size()) return;
  while (record.cells.size() > columns_.size() && record.cells.back().raw.empty()) record.cells.pop_back();
  if (record.cells.size() == columns_.size()) return;
  const bool is_long = record.cells.size() > columns_.size();
  reject(row, std::nullopt,
         fmt::format("{} under a header of {}; {}", counted(record.cells.size(), "cell"),
                     counted(columns_.size(), "column"),
                     !is_long ? fmt::format("column {} is missing", in_quotes(columns_[record.cells.size()]))
                     : sheet_.is_workbook ? "name the last column, or clear it"
                                          : fmt::format("a value that holds {} needs quotation marks",
                                                        in_quotes({&delimiter_, 1}))));
}

std::vector<std::string> Table::texts(Column column) const {
  std::vector<std::string> all;
  all.reserve(row_count());
  Record record;
  for (std::size_t row = 0; row < row_count(); ++row) {
    read(row, record);
    all.push_back(record.cells[column].text());
  }
  return all;
}

std::size_t Table::number_at(std::size_t start) const {
  std::size_t number = 1;
  Record record;
  for (std::size_t at = 0; at < start; at = record.end, ++number) read_at(at, record);
  return number;
}

std::string Table::where(std::size_t row) const {
  if (const std::optional<Column> column = index()) {
    Record record;
    read_at(starts_[row], record);
    const std::string_view label = record.cells[*column].raw;
    return "row " + (stored_number(*column, label) ? std::string(label) : in_quotes(label));
  }
  return fmt::format("{} {}", row_noun(),
                     sheet_.layer || sheet_.frame ? ordinal(row) + 1 : number_at(starts_[row]));
}

std::string Table::describe(const RowFault& fault) const {
  return fmt::format("{}{}: {}", where(fault.row),
                     fault.column ? ", column " + in_quotes(columns_[*fault.column]) : "", fault.cause);
}

void Table::reject(std::size_t row, std::optional<Column> column, std::string cause) const {
  throw BadRows(this, {{.row = row, .column = column, .cause = std::move(cause)}});
}

void Table::fail(std::size_t row, Column column, std::string_view cause) const {
  fail(describe({.row = row, .column = column, .cause = std::string(cause)}));
}

void Table::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", name(), cause)); }

void Table::leave_out(const std::vector<RowFault>& faults) {
  constexpr std::size_t kMostCauses = 3;
  for (const RowFault& fault : faults) {
    left_out_.starts.push_back(starts_[fault.row]);
    if (left_out_.first_causes.size() < kMostCauses) left_out_.first_causes.push_back(describe(fault));
  }
  if (faults.size() == row_count() && !sheet_.may_be_part)
    fail("no row is valid; " + describe(faults.front()));
  std::vector<std::size_t> starts;
  std::vector<std::size_t> ordinals;
  auto next = faults.begin();
  for (std::size_t row = 0; row < row_count(); ++row) {
    if (next != faults.end() && next->row == row) {
      ++next;
    } else {
      starts.push_back(starts_[row]);
      ordinals.push_back(ordinal(row));
    }
  }
  starts_ = std::move(starts);
  ordinals_ = std::move(ordinals);
}

}  // namespace maxexposure

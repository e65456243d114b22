#include "io/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "io/number.hpp"
#include "io/row_index.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

bool is_total_label(const Cell& cell) {
  constexpr auto kLabels = std::to_array<std::string_view>(
      {"total", "totals", "grand_total", "sum", "summe", "gesamt", "totaal", "totale", "suma", "somme"});
  return std::ranges::find(kLabels, key_of(cell.raw)) != kLabels.end();
}

}  // namespace

Table::Table(std::string name, std::string text, const IsColumnName& is_column_name, unsigned threads,
             Notes& notes)
    : name_(std::move(name)), text_(std::move(text)) {
  const Header header = find_header(text_, is_column_name);
  if (header.start == text_.size()) fail("the file is empty");
  delimiter_ = header.delimiter;
  Record record;
  record.read(text_, header.start, delimiter_);
  check_syntax(record, header.start);
  for (const Cell& cell : record.cells) columns_.push_back(cell.text());
  while (columns_.back().empty()) columns_.pop_back();
  if (header.title_rows > 0) {
    notes.push_back(fmt::format("{}: the header is in row {}; the text above it is skipped", name_,
                                number_at(header.start)));
  }

  RowIndex index = index_rows(text_, header.start, record.end, delimiter_, threads);
  if (index.broken_row) {
    record.read(text_, *index.broken_row, delimiter_);
    check_syntax(record, *index.broken_row);
  }
  if (index.repeats_header)
    notes.push_back(fmt::format("{}: rows that repeat the header are skipped", name_));
  starts_ = std::move(index.starts);
  if (starts_.empty()) fail("there are no rows under the header");
  if (ends_with_total()) {
    notes.push_back(fmt::format("{}: row {} is a total, and is skipped", name_, number_at(starts_.back())));
    starts_.pop_back();
  }
}

void Table::check_syntax(const Record& record, std::size_t start) const {
  if (record.fault == CsvFault::none) return;
  const Column column = record.cells.size() - 1;
  fail(fmt::format("row {}, column {}: {}", number_at(start),
                   column < columns_.size() ? in_quotes(columns_[column]) : std::to_string(column + 1),
                   record.fault == CsvFault::unclosed_quote
                       ? "a quotation mark opens and never closes"
                       : "text follows a closing quotation mark; inside quotes, write a mark as two"));
}

void Table::read(std::size_t row, Record& record) const {
  record.read(text_, starts_[row], delimiter_);
  if (record.cells.size() == columns_.size()) return;
  while (record.cells.size() > columns_.size() && record.cells.back().raw.empty()) record.cells.pop_back();
  if (record.cells.size() != columns_.size()) {
    const bool is_long = record.cells.size() > columns_.size();
    fail(fmt::format(
        "row {}: {} under a header of {}; {}", row_number(row), counted(record.cells.size(), "cell"),
        counted(columns_.size(), "column"),
        is_long ? fmt::format("a value that holds {} needs quotation marks", in_quotes({&delimiter_, 1}))
                : fmt::format("column {} is missing", in_quotes(columns_[record.cells.size()]))));
  }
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
  for (std::size_t at = 0; at < start; at = record.end, ++number) record.read(text_, at, delimiter_);
  return number;
}

/// A place may be named Total. A total also leaves a cell empty, or holds a sum.
bool Table::ends_with_total() const {
  Record last;
  last.read(text_, starts_.back(), delimiter_);
  if (row_count() < 2 || std::ranges::none_of(last.cells, is_total_label)) return false;
  Record first;
  read(0, first);
  last.cells.resize(columns_.size());
  for (Column column = 0; column < columns_.size(); ++column) {
    if (last.cells[column].raw.empty() ? is_number(first.cells[column].raw) : ends_with_sum(column))
      return true;
  }
  return false;
}

bool Table::ends_with_sum(Column column) const {
  return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](DecimalMark mark) {
    Record record;
    double sum = 0;
    for (std::size_t row = 0; row < row_count(); ++row) {
      record.read(text_, starts_[row], delimiter_);
      record.cells.resize(columns_.size());
      const std::optional<double> value = parse_number(record.cells[column].raw, mark);
      if (!value) return false;
      if (row + 1 == row_count())
        return row > 1 && sum != 0 && std::abs(*value - sum) <= 1e-6 * std::abs(sum);
      sum += *value;
    }
    return false;
  });
}

void Table::fail(std::size_t row, Column column, std::string_view cause) const {
  fail(fmt::format("row {}, column {}: {}", row_number(row), in_quotes(columns_[column]), cause));
}

void Table::fail(std::string_view cause) const { throw InputError(fmt::format("{}: {}", name_, cause)); }

}  // namespace maxexposure

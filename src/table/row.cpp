#include "table/row.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/core.h>

namespace maxexposure {

std::string Row::try_seek(std::size_t row) {
  row_ = row;
  std::string fault;
  for (std::size_t i = records_.size(); i-- > 0;) {
    const Table::Part& part = table_.parts()[i];
    const std::size_t own = part.row_of(row);
    if (own == kNoRow) continue;
    std::string found = part.store->split(own, records_[i]);
    if (found.empty()) continue;
    fault = i == 0 ? std::move(found) : fmt::format("{}, {}: {}", part.name, part.store->where(own), found);
  }
  return fault;
}

Row& Row::seek(std::size_t row) {
  if (std::string fault = try_seek(row); !fault.empty()) table_.reject(row, std::nullopt, std::move(fault));
  return *this;
}

std::string Row::known_text(Column column) const {
  const Cell cell = (*this)[column];
  if (cell.kind == Cell::Kind::unknown) table_.reject(row_, column, std::string(cell.raw));
  if (cell.is_error())
    table_.reject(row_, column, in_quotes(cell.raw) + " is a spreadsheet's error, and no value");
  return cell.text();
}

std::string text_at(const Table& table, std::size_t row, Column column) {
  return Row(table).seek(row)[column].text();
}

std::vector<std::string> texts_of(const Table& table, Column column) {
  std::vector<std::string> all(table.row_count());
  Row cells(table);
  for (std::size_t row = 0; row < all.size(); ++row) all[row] = cells.seek(row)[column].text();
  return all;
}

std::vector<Column> all_columns(const Table& table) {
  std::vector<Column> columns(table.width());
  std::iota(columns.begin(), columns.end(), Column{0});
  return columns;
}

void for_each_column(const Table& table, std::span<const Column> columns, std::size_t most_rows,
                     const VisitColumn& visit) {
  // The first column often ends the search, and only a part of the table is to be in memory at once.
  constexpr std::size_t kGrowth = 4;
  const std::size_t widest = 1 + table.width() / 8;
  const std::size_t row_count = std::min(table.row_count(), most_rows);
  Row cells(table);
  for (std::size_t count = 1; !columns.empty(); count = std::min(kGrowth * count, widest)) {
    const std::span some = columns.first(std::min(count, columns.size()));
    columns = columns.subspan(some.size());
    std::vector texts(some.size(), std::vector<std::string>(row_count));
    for (std::size_t row = 0; row < row_count; ++row) {
      cells.seek(row);
      for (std::size_t i = 0; i < some.size(); ++i) texts[i][row] = cells[some[i]].text();
    }
    for (std::size_t i = 0; i < some.size(); ++i) {
      if (!visit(some[i], texts[i])) return;
    }
  }
}

}  // namespace maxexposure

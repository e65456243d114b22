#include "table/row.hpp"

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

}  // namespace maxexposure

#include "formats/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "text/number.hpp"

namespace maxexposure {
namespace {

/// The cell of a row of any length.
std::string_view cell_of(const Table& table, std::size_t row, Column column, Record& record) {
  record.read(table.text_from(row), 0, table.delimiter());
  return column < record.cells.size() ? record.cells[column].raw : "";
}

bool ends_with_sum(const Table& table, Column column) {
  return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](DecimalMark mark) {
    Record record;
    double sum = 0;
    for (std::size_t row = 0; row + 1 < table.row_count(); ++row) {
      const std::optional<double> value = parse_number(cell_of(table, row, column, record), mark);
      if (!value && row == 0) return false;
      sum += value.value_or(0);
    }
    // A spreadsheet may have saved the sum rounded, as it shows it.
    const std::optional<double> last =
        parse_number(cell_of(table, table.row_count() - 1, column, record), mark);
    return last && table.row_count() > 2 && sum != 0 && std::abs(*last - sum) <= 1e-3 * std::abs(sum);
  });
}

bool is_needed(const Table& table, Column column) {
  Record record;
  if (is_number(cell_of(table, 0, column, record))) return true;
  for (std::size_t row = 0; row + 1 < table.row_count(); ++row) {
    if (cell_of(table, row, column, record).empty()) return false;
  }
  return true;
}

}  // namespace

bool is_total_label(std::string_view text) {
  constexpr auto kLabels = std::to_array<std::string_view>(
      {"total", "totals", "sum", "summe", "gesamt", "insgesamt", "totaal", "totale", "suma", "somme"});
  const std::string key = key_of(text.substr(0, 100));
  return std::ranges::find(kLabels, key) != kLabels.end() || key.starts_with("total_") ||
         key.ends_with("_total");
}

bool ends_with_total(const Table& table) {
  constexpr std::size_t kMostTried = 64;  // Each may take a pass over the file.
  Record last;
  last.read(table.text_from(table.row_count() - 1), 0, table.delimiter());
  if (table.row_count() < 2 || std::ranges::none_of(last.cells, is_total_label, &Cell::raw)) return false;
  last.cells.resize(table.columns().size());
  for (Column column = 0; column < std::min(last.cells.size(), kMostTried); ++column) {
    if (last.cells[column].raw.empty() ? is_needed(table, column) : ends_with_sum(table, column)) return true;
  }
  return false;
}

}  // namespace maxexposure

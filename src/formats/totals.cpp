#include "formats/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "table/row.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

/// The cell of a row of any length.
std::string cell_of(Row& cells, std::size_t row, Column column) {
  cells.try_seek(row);
  return cells[column].text();
}

bool ends_with_sum(const Table& table, Column column) {
  return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](DecimalMark mark) {
    Row cells(table);
    double sum = 0;
    for (std::size_t row = 0; row + 1 < table.row_count(); ++row) {
      const std::optional<double> value = parse_number(cell_of(cells, row, column), mark);
      if (!value && row == 0) return false;
      sum += value.value_or(0);
    }
    constexpr double kShownRounding = 1e-3;  // A spreadsheet may have saved the sum rounded, as it shows it.
    const std::optional<double> last = parse_number(cell_of(cells, table.row_count() - 1, column), mark);
    return last && table.row_count() > 2 && sum != 0 &&
           std::abs(*last - sum) <= kShownRounding * std::abs(sum);
  });
}

bool is_needed(const Table& table, Column column) {
  Row cells(table);
  if (is_number(cell_of(cells, 0, column))) return true;
  for (std::size_t row = 0; row + 1 < table.row_count(); ++row) {
    if (cell_of(cells, row, column).empty()) return false;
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
  if (table.row_count() < 2) return false;
  Row cells(table);
  cells.try_seek(table.row_count() - 1);
  std::vector<std::string> last(table.width());
  for (Column column = 0; column < table.width(); ++column) last[column] = cells[column].text();
  if (std::ranges::none_of(last, is_total_label)) return false;
  for (Column column = 0; column < std::min(last.size(), kMostTried); ++column) {
    if (last[column].empty() ? is_needed(table, column) : ends_with_sum(table, column)) return true;
  }
  return false;
}

}  // namespace maxexposure

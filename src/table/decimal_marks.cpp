#include "table/decimal_marks.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include <fmt/core.h>

namespace maxexposure {
namespace {

struct Evidence {
  std::optional<DecimalMark> mark;          // From the first value that only one mark can read.
  std::optional<std::size_t> doubtful_row;  // The first that the two read differently.
  std::string doubtful_text;

  [[nodiscard]] bool is_settled() const { return mark.has_value(); }

  void add(std::string_view text, std::size_t row, Quantity quantity) {
    if (text.find_first_of(".,") == std::string_view::npos) return;
    const bool by_point = parse_number(text, DecimalMark::point).has_value();
    const bool by_comma = parse_number(text, DecimalMark::comma).has_value();

    if (by_point != by_comma) {
      mark = by_point ? DecimalMark::point : DecimalMark::comma;
    } else if (by_point && is_degrees(quantity)) {  // Degrees have no thousands.
      mark = text.find('.') != std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
    } else if (by_point && !doubtful_row) {
      doubtful_row = row;
      doubtful_text = text;
    }
  }
};

}  // namespace

std::vector<DecimalMark> marks_of(const Table& table, std::span<const NumberColumn> columns, Notes& notes) {
  std::vector<Evidence> all(columns.size());
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && !std::ranges::all_of(all, &Evidence::is_settled);
       ++row) {
    if (table.is_bad(row)) continue;
    cells.seek(row);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const Cell cell = cells[columns[i].column];
      if (!all[i].mark && cell.kind == Cell::Kind::text) all[i].add(cell.raw, row, columns[i].quantity);
    }
  }
  // A joined table may have another mark.
  std::vector<std::array<bool, 2>> is_shown(table.parts().size());
  const auto shown_beside = [&](std::size_t i) -> auto& {
    return is_shown[table.fields[columns[i].column].part];
  };
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (all[i].mark) shown_beside(i)[all[i].mark == DecimalMark::comma ? 1 : 0] = true;
  }

  std::vector<DecimalMark> marks;
  bool is_noted = false;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Evidence& evidence = all[i];
    const Dialect& dialect = table.dialect_of(columns[i].column);
    const auto [shows_point, shows_comma] = shown_beside(i);
    marks.push_back(evidence.mark.value_or(shows_comma ? DecimalMark::comma : DecimalMark::point));
    if (evidence.mark || !evidence.doubtful_row || shows_point != shows_comma) continue;
    const std::string doubt = fmt::format("{} has either a decimal mark or a thousands separator",
                                          in_quotes(evidence.doubtful_text));
    if (shows_comma || dialect.delimiter == ';' || evidence.doubtful_text.find(',') != std::string::npos) {
      table.fail(*evidence.doubtful_row, columns[i].column,
                 doubt + "; say which with --decimal point or --decimal comma");
    }
    if (!dialect.is_plain() && !std::exchange(is_noted, true)) {
      notes.push_back(
          fmt::format("{}: {}; it is read as a decimal point (see --decimal)", table.name(), doubt));
    }
  }
  return marks;
}

void check_thousands(const Table& table, NumberColumn wanted, Notes& notes) {
  constexpr std::size_t kSampleSize = 1024;
  constexpr std::array kAmounts = {Quantity::weight, Quantity::radius, Quantity::cost};
  if (std::ranges::count(kAmounts, wanted.quantity) == 0) return;
  double most_whole = 0;
  double most_dotted = 0;
  std::string example;
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count(); row += 1 + table.row_count() / kSampleSize) {
    if (table.is_bad(row) || !cells.try_seek(row).empty()) continue;
    const Cell cell = cells[wanted.column];
    if (cell.is_stored_number()) return;
    const std::optional<double> by_point = parse_number(cell.raw, DecimalMark::point);
    if (!by_point) continue;
    if (cell.raw.find(',') != std::string_view::npos || !parse_number(cell.raw, DecimalMark::comma)) return;
    const bool is_dotted = cell.raw.find('.') != std::string_view::npos;
    double& most = is_dotted ? most_dotted : most_whole;
    most = std::max(most, *by_point);
    if (is_dotted && !example.ends_with('0')) example = cell.raw;
  }
  // A program that writes decimals gives them to each value, or else drops the zeros at their ends.
  const bool is_mixed = !example.empty() && most_whole > 0 && most_whole < 1000;
  if (!is_mixed || (!example.ends_with('0') && most_whole < 10 * most_dotted)) return;
  notes.push_back(
      fmt::format("{}: {} in column {} is read with a decimal point; if that point parts thousands, remove "
                  "it, and if not, "
                  "--decimal point says so",
                  table.name(), in_quotes(example), in_quotes(table.fields[wanted.column].name)));
}

}  // namespace maxexposure

#include "table/decimal_marks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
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
    std::string narrow;
    text = at_half_width(text, narrow);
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

std::vector<Evidence> evidence_in(const Table& table, std::span<const NumberColumn> columns) {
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
  return all;
}

/// Whether a column is like 850, 1.200 and 12.345.
struct Thousands {
  double most_whole = 0;
  std::size_t dotted_count = 0;
  std::string example;  // The first that ends in 0, if any does.
  std::size_t example_row = 0;

  /// Returns false for a value that such a column cannot have.
  bool add(const Cell& cell, std::size_t row) {
    std::string narrow;
    const std::string_view text = at_half_width(cell.raw, narrow);
    const std::optional<double> value =
        cell.is_stored_number() ? cell.number : parse_number(text, DecimalMark::point);
    if (!value) return true;
    if (text.find('.') == std::string_view::npos) {
      most_whole = std::max(most_whole, *value);
      return *value < 1000 && *value == std::floor(*value);
    }
    if (++dotted_count == 1 || (text.ends_with('0') && !example.ends_with('0'))) {
      example = text;
      example_row = row;
    }
    return parse_number(text, DecimalMark::comma).has_value();
  }

  /// A program gives decimals to each value, or else drops the zeros at their ends. And one or two values
  /// such as 1.609 are at home among small numbers.
  [[nodiscard]] bool are_likely() const {
    return dotted_count > 0 && most_whole > 0 &&
           (example.ends_with('0') || dotted_count > 2 || most_whole >= 100);
  }
};

}  // namespace

std::vector<DecimalMark> marks_of(const Table& table, std::span<const NumberColumn> columns,
                                  const NumberOptions& options, Notes& notes) {
  const std::optional<DecimalMark> given = options.mark;
  const std::vector<Evidence> all = evidence_in(table, columns);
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
    const DecimalMark shown = evidence.mark.value_or(shows_comma ? DecimalMark::comma : DecimalMark::point);
    // Places often come from a program, and the other columns from a person.
    const bool is_place = is_degrees(columns[i].quantity) || columns[i].quantity == Quantity::coordinate;
    marks.push_back(is_place && evidence.mark ? shown : given.value_or(shown));
    if (evidence.mark || given || !evidence.doubtful_row || shows_point != shows_comma) continue;
    const std::string doubt = fmt::format("{} has either a decimal mark or a thousands separator",
                                          in_quotes(evidence.doubtful_text));
    if (shows_comma || dialect.delimiter == ';' || evidence.doubtful_text.find(',') != std::string::npos) {
      if (!options.fallback_mark) {
        table.fail(*evidence.doubtful_row, columns[i].column,
                   doubt + "; say which with --decimal point or --decimal comma");
      }
      marks.back() = *options.fallback_mark;
    } else if (!dialect.is_plain() && !std::exchange(is_noted, true)) {
      notes.push_back(
          fmt::format("{}: {}; it is read as a decimal point (see --decimal)", table.name(), doubt));
    }
  }
  return marks;
}

void check_thousands(const Table& table, NumberColumn wanted, bool has_fractions, Notes& notes) {
  // Even 2.000 may be meant as 2,000, but a pass over each column of whole numbers would cost too much.
  constexpr std::size_t kFirstRows = 1024;
  const std::size_t end = has_fractions ? table.row_count() : std::min(table.row_count(), kFirstRows);
  Thousands seen;
  Row cells(table);
  for (std::size_t row = 0; row < end; ++row) {
    if (!table.is_bad(row) && cells.try_seek(row).empty() && !seen.add(cells[wanted.column], row)) return;
  }
  if (!seen.are_likely()) return;
  const std::string cause = fmt::format(
      "{} reads as {}; if it means {}, remove the thousands separators, and if not, give --decimal point",
      in_quotes(seen.example), parse_number(seen.example, DecimalMark::point).value_or(0),
      parse_number(seen.example, DecimalMark::comma).value_or(0));
  notes.push_back(
      fmt::format("{}: {}", table.name(),
                  table.describe({.row = seen.example_row, .column = wanted.column, .cause = cause})));
}

}  // namespace maxexposure

#include "io/number_columns.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <string>
#include <string_view>

#include <fmt/core.h>

#include "io/plain_row.hpp"
#include "support/parallel.hpp"

namespace maxexposure {
namespace {

std::string_view fault_of(double value, Quantity quantity) {
  switch (quantity) {
    case Quantity::longitude:
      return std::abs(value) > 360 ? "is no longitude, as it is beyond 360; for a flat map, use --crs planar"
                                   : "";
    case Quantity::latitude:
      return std::abs(value) > 90 ? "is a latitude beyond 90; are latitude and longitude swapped?" : "";
    case Quantity::weight:
      return value < 0 ? "is a negative weight" : "";
    case Quantity::radius:
      return value < 0 ? "is a negative radius" : "";
    case Quantity::coordinate:
      break;
  }
  return "";
}

std::string why_no_number(std::string_view text, DecimalMark mark) {
  if (text.empty()) return "the cell is empty, where a number belongs";
  if (is_number(text)) {
    return fmt::format("{} is not a number with a decimal {}, which this column is read with; see --decimal",
                       in_quotes(text), mark == DecimalMark::point ? "point" : "comma");
  }
  double value = 0;
  const bool is_numeral =
      std::from_chars(text.data(), text.data() + text.size(), value).ptr == text.data() + text.size();
  return fmt::format("{} is not a {}", in_quotes(text),
                     is_numeral ? "finite number in the range of a double" : "number");
}

/// Calls read(first, end, values) for stretches of rows, until it returns false. Says whether it never did.
template <class Read>
bool all_stretches(const Table& table, std::size_t width, unsigned threads, const TakeNumbers& take,
                   const Read& read) {
  constexpr std::size_t kTaskRows = 2048;
  std::atomic<bool> is_going = true;
  parallel_for((table.row_count() + kTaskRows - 1) / kTaskRows, threads, [&](std::size_t task) {
    if (!is_going) return;
    const std::size_t first = task * kTaskRows;
    const std::size_t end = std::min(table.row_count(), first + kTaskRows);
    std::vector<double> values((end - first) * width);
    if (read(first, end, values.data())) return take(first, values);
    is_going = false;
  });
  return is_going;
}

/// The usual case in one pass: every value is valid, and as a program writes it.
bool read_plain(const Table& table, std::span<const NumberColumn> columns, unsigned threads,
                const TakeNumbers& take) {
  std::vector<char> is_wanted(table.columns().size());
  for (const NumberColumn& column : columns) is_wanted[column.column] = 1;
  return all_stretches(
      table, columns.size(), threads, take, [&](std::size_t first, std::size_t end, double* next) {
        Record record;
        std::vector<double> cells(is_wanted.size());
        for (std::size_t row = first; row < end; ++row) {
          if (!read_plain_row(table.text_from(row), table.delimiter(), is_wanted, cells)) {
            table.read(row, record);
            for (const NumberColumn& column : columns) {
              const std::optional<double> value = parse_plain_number(record.cells[column.column].raw);
              if (!value) return false;
              cells[column.column] = *value;
            }
          }
          for (const auto [column, quantity] : columns) {
            if (!fault_of(cells[column], quantity).empty()) return false;
            *next++ = cells[column];
          }
        }
        return true;
      });
}

struct Evidence {
  std::optional<DecimalMark> mark;          // From the first value that only one mark can read.
  std::optional<std::size_t> doubtful_row;  // The first that the two read differently.
  std::string doubtful_text;
};

Evidence evidence_of(const Table& table, const NumberColumn& column) {
  Evidence evidence;
  Record record;
  for (std::size_t row = 0; row < table.row_count() && !evidence.mark; ++row) {
    table.read(row, record);
    const std::string_view text = record.cells[column.column].raw;
    if (text.find_first_of(".,") == std::string_view::npos) continue;
    const bool by_point = parse_number(text, DecimalMark::point).has_value();
    const bool by_comma = parse_number(text, DecimalMark::comma).has_value();
    const bool is_degrees = column.quantity == Quantity::latitude || column.quantity == Quantity::longitude;
    if (by_point != by_comma) {
      evidence.mark = by_point ? DecimalMark::point : DecimalMark::comma;
    } else if (by_point && is_degrees) {  // Degrees have no thousands.
      evidence.mark = text.find('.') != std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
    } else if (by_point && !evidence.doubtful_row) {
      evidence.doubtful_row = row;
      evidence.doubtful_text = text;
    }
  }
  return evidence;
}

std::vector<DecimalMark> marks_of(const Table& table, std::span<const NumberColumn> columns, Notes& notes) {
  std::vector<Evidence> all;
  for (const NumberColumn& column : columns) all.push_back(evidence_of(table, column));
  const auto is_shown = [&](DecimalMark mark) {
    return std::ranges::any_of(all, [&](const Evidence& evidence) { return evidence.mark == mark; });
  };
  const bool shows_comma = is_shown(DecimalMark::comma);
  const bool is_clear = shows_comma != is_shown(DecimalMark::point);

  std::vector<DecimalMark> marks;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Evidence& evidence = all[i];
    marks.push_back(evidence.mark.value_or(shows_comma ? DecimalMark::comma : DecimalMark::point));
    if (evidence.mark || !evidence.doubtful_row || is_clear) continue;
    const std::string doubt = fmt::format("{} has either a decimal mark or a thousands separator",
                                          in_quotes(evidence.doubtful_text));
    if (shows_comma || table.delimiter() == ';' || evidence.doubtful_text.find(',') != std::string::npos) {
      table.fail(*evidence.doubtful_row, columns[i].column,
                 doubt + "; say which with --decimal point or --decimal comma");
    }
    if (table.delimiter() != ',') {
      notes.push_back(
          fmt::format("{}: {}; it is read as a decimal point (see --decimal)", table.name(), doubt));
    }
  }
  return marks;
}

}  // namespace

void read_numbers(const Table& table, std::span<const NumberColumn> columns, const NumberOptions& options,
                  Notes& notes, const TakeNumbers& take) {
  const bool may_be_plain = options.mark ? options.mark == DecimalMark::point : table.delimiter() == ',';
  if (may_be_plain && read_plain(table, columns, options.threads, take)) return;

  const std::vector<DecimalMark> marks =
      options.mark ? std::vector(columns.size(), *options.mark) : marks_of(table, columns, notes);
  const auto read_row = [&](std::size_t row, Record& record, double* values) {
    table.read(row, record);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view text = record.cells[columns[i].column].raw;
      const std::optional<double> value = parse_number(text, marks[i]);
      if (!value) table.fail(row, columns[i].column, why_no_number(text, marks[i]));
      const std::string_view fault = fault_of(*value, columns[i].quantity);
      if (!fault.empty()) table.fail(row, columns[i].column, fmt::format("{} {}", text, fault));
      values[i] = *value;
    }
  };
  all_stretches(table, columns.size(), options.threads, take,
                [&](std::size_t first, std::size_t end, double* values) {
                  Record record;
                  for (std::size_t row = first; row < end; ++row)
                    read_row(row, record, values + (row - first) * columns.size());
                  return true;
                });
}

}  // namespace maxexposure

#include "table/number_columns.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "table/decimal_marks.hpp"
#include "text/degrees.hpp"
#include "text/plain_row.hpp"

namespace maxexposure {
namespace {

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

/// A cell that is no number may still be a value of its quantity.
double other_value(const Table& table, std::size_t row, NumberColumn column, const Cell& cell,
                   DecimalMark mark) {
  if (column.quantity == Quantity::distance && is_out_of_reach(cell.raw))
    return std::numeric_limits<double>::infinity();
  if (column.quantity == Quantity::cost && cell.raw.empty()) return std::numeric_limits<double>::quiet_NaN();
  const bool is_latitude = column.quantity == Quantity::latitude;
  const bool may_be_degrees = is_degrees(column.quantity) && !is_number(cell.raw);
  const std::optional<Degrees> degrees = may_be_degrees ? parse_degrees(cell.text()) : std::nullopt;
  if (!degrees) table.reject(row, column.column, why_no_number(cell.raw, mark));
  if (degrees->hemisphere != 0 && is_latitude != (degrees->hemisphere == 'N' || degrees->hemisphere == 'S')) {
    table.reject(row, column.column,
                 fmt::format("{} is a {}; are latitude and longitude swapped?", in_quotes(cell.text()),
                             is_latitude ? "longitude" : "latitude"));
  }
  return degrees->value;
}

double value_of(const Table& table, std::size_t row, NumberColumn column, const Cell& cell,
                DecimalMark mark) {
  std::optional<double> value = table.stored_number(column.column, cell.raw);
  if (value && table.is_workbook() && mark == DecimalMark::comma && !is_degrees(column.quantity) &&
      parse_number(cell.raw, mark).value_or(*value) != *value) {
    table.fail(row, column.column,
               fmt::format("{} is a number, or text with a thousands separator; turn the sheet's text into "
                           "numbers, or save it as CSV",
                           in_quotes(cell.raw)));
  }
  if (!value) value = parse_number(cell.raw, mark);
  if (!value) value = other_value(table, row, column, cell, mark);
  const std::string_view fault = fault_of(*value, column.quantity);
  if (!fault.empty()) table.reject(row, column.column, fmt::format("{} {}", printable(cell.text()), fault));
  return *value;
}

/// For a row that the quick path declines.
bool split_plain_row(const Table& table, std::size_t row, std::span<const NumberColumn> columns,
                     Record& record, std::span<double> cells) {
  table.read(row, record);
  for (const auto [column, quantity] : columns) {
    const std::optional<double> value = parse_plain_number(record.cells[column].raw);
    if (!value && (quantity != Quantity::distance || !is_out_of_reach(record.cells[column].raw)))
      return false;
    cells[column] = value.value_or(std::numeric_limits<double>::infinity());
  }
  return true;
}

/// Declines a column of text.
bool take_frame_row(const DataFrame& frame, std::size_t row, std::span<const NumberColumn> columns,
                    std::span<double> cells) {
  return std::ranges::all_of(columns, [&](NumberColumn wanted) {
    const auto [column, quantity] = wanted;
    const auto* const reals = std::get_if<std::vector<double>>(&frame.columns[column].values);
    const auto* const wholes = std::get_if<std::vector<std::int64_t>>(&frame.columns[column].values);
    if (!reals && !wholes) return false;
    const double value = cells[column] = reals ? (*reals)[row] : static_cast<double>((*wholes)[row]);
    return std::isfinite(value) || (std::isinf(value) && quantity == Quantity::distance);
  });
}

/// The usual case in one pass: every value is valid, and as a program writes it.
bool read_plain(const Table& table, std::span<const NumberColumn> columns, unsigned threads,
                const TakeNumbers& take) {
  std::vector<char> is_wanted(table.columns().size());
  for (const NumberColumn& column : columns) is_wanted[column.column] = 1;
  const auto read_stretch = [&](std::size_t first, std::size_t end) {
    Record record;
    std::vector<double> cells(is_wanted.size());
    std::vector<double> values((end - first) * columns.size());
    double* next = values.data();
    for (std::size_t row = first; row < end; ++row) {
      const bool is_read = table.frame()
                               ? take_frame_row(*table.frame(), table.start_of(row), columns, cells)
                               : read_plain_row(table.text_from(row), table.delimiter(), is_wanted, cells);
      if (!is_read && !split_plain_row(table, row, columns, record, cells)) return false;
      for (const auto [column, quantity] : columns) {
        if (!fault_of(cells[column], quantity).empty()) return false;
        *next++ = cells[column];
      }
    }
    take(first, values);
    return true;
  };
  std::atomic<bool> is_plain = true;
  for_each_stretch(table, threads, [&](std::size_t first, std::size_t end) {
    if (is_plain && !read_stretch(first, end)) is_plain = false;
  });
  return is_plain;
}

}  // namespace

bool is_out_of_reach(std::string_view text) {
  if (text.size() > 9) return false;
  const std::string key = text.starts_with('-') ? "-" : key_of(text.substr(text.starts_with('+') ? 1 : 0));
  return text.empty() || key == "inf" || key == "infinity" || key == "\u221E";
}

std::string_view fault_of(double value, Quantity quantity) {
  switch (quantity) {
    case Quantity::longitude:
      return std::abs(value) > 360 ? "is no longitude, as it is beyond 360; name the map projection with "
                                     "--crs, or give --crs planar"
                                   : "";
    case Quantity::latitude:
      return std::abs(value) > 90 ? "is a latitude beyond 90; are latitude and longitude swapped?" : "";
    case Quantity::weight:
      return value < 0 ? "is a negative weight" : "";
    case Quantity::cost:
      return value < 0 ? "is a negative cost" : "";
    case Quantity::radius:
      return value < 0 ? "is a negative radius" : "";
    case Quantity::distance:
      return value < 0 ? "is a negative distance; leave the cell empty or write inf for what is out of reach"
                       : "";
    case Quantity::coordinate:
      break;
  }
  return "";
}

void read_numbers(const Table& table, std::span<const NumberColumn> columns, const NumberOptions& options,
                  Notes& notes, const TakeNumbers& take) {
  const bool may_be_plain =
      options.mark ? options.mark == DecimalMark::point : table.delimiter() == ',' && !table.is_workbook();
  if (may_be_plain && read_plain(table, columns, options.rows.threads, take)) return;

  const std::vector<DecimalMark> marks =
      options.mark ? std::vector(columns.size(), *options.mark) : marks_of(table, columns, notes);
  for_each_row(table, options.rows, [&](std::size_t row, const Record& record) {
    std::vector<double> values(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i)
      values[i] = value_of(table, row, columns[i], record.cells[columns[i].column], marks[i]);
    take(row, values);
  });
}

}  // namespace maxexposure

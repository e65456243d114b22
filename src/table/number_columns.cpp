#include "table/number_columns.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "maxexposure/coverage.hpp"
#include "platform/parallel.hpp"
#include "table/decimal_marks.hpp"
#include "text/degrees.hpp"
#include "text/duration.hpp"
#include "text/plain_row.hpp"

namespace maxexposure {
namespace {

constexpr double kOutOfReach = std::numeric_limits<double>::infinity();

bool is_travel(Quantity quantity) { return quantity == Quantity::distance || quantity == Quantity::duration; }

std::string why_no_number(const std::string& text, Quantity quantity, DecimalMark mark) {
  if (text.empty()) return "the cell is empty, where a number belongs";
  if (is_number(text)) {
    return fmt::format("{} is not a number with a decimal {}, which this column is read with; see --decimal",
                       in_quotes(text), mark == DecimalMark::point ? "point" : "comma");
  }
  if (is_travel(quantity) && parse_clock(text + ":00")) {
    return fmt::format("the duration {} may be in hours or in minutes; write it with seconds, as in 0:08:30",
                       in_quotes(text));
  }
  const bool is_numeral = leading_numeral(text).size == text.size();
  return fmt::format("{} is not a {}", in_quotes(text),
                     is_numeral ? "finite number in the range of a double" : "number");
}

/// A cell that is no number may still be a value of its quantity.
double other_value(const Table& table, const Row& row, NumberColumn wanted, DecimalMark mark) {
  const auto [column, quantity, time_unit, owner] = wanted;
  const Cell cell = row[column];
  const std::string text = row.known_text(column);
  if (is_travel(quantity) && is_out_of_reach(text)) return kOutOfReach;
  if ((quantity == Quantity::cost || quantity == Quantity::azimuth || quantity == Quantity::odds ||
       quantity == Quantity::class_speed || quantity == Quantity::supply) &&
      cell.is_missing())
    return std::numeric_limits<double>::quiet_NaN();
  const std::optional<double> seconds = cell.kind == Cell::Kind::duration ? cell.number : parse_clock(text);
  if (seconds && is_travel(quantity)) {
    if (time_unit > 0) return *seconds / time_unit;
    table.fail(row.number(), column,
               fmt::format("{} is a duration, so --within needs a unit, as in 9min, 540s or 1.5h", text));
  }
  const bool is_angle =
      is_degrees(quantity) || quantity == Quantity::azimuth || quantity == Quantity::beamwidth;
  const std::optional<Degrees> degrees =
      is_angle && cell.kind == Cell::Kind::text && !is_number(text) ? parse_degrees(text) : std::nullopt;
  if (!degrees || (degrees->hemisphere != 0 && !is_degrees(quantity)))
    table.reject(row.number(), column, why_no_number(text, quantity, mark));
  const bool is_latitude = quantity == Quantity::latitude;
  if (degrees->hemisphere != 0 && is_latitude != degrees->is_latitude()) {
    table.reject(row.number(), column,
                 fmt::format("{} is a {}; are latitude and longitude swapped?{}", in_quotes(text),
                             is_latitude ? "longitude" : "latitude", table.origin.swap_advice));
  }
  return degrees->value;
}

/// A merged number holds for each of its rows, but one that adds up may be their total.
bool may_be_total(const Row& row, const Cell& cell, const NumberColumn& wanted) {
  const Quantity quantity = wanted.quantity;
  if (quantity != Quantity::weight && quantity != Quantity::cost && quantity != Quantity::supply)
    return false;
  if (cell.merge.rows_above == 0 && cell.merge.rows_below == 0) return false;
  const CellMerge owner = wanted.owner ? row[*wanted.owner].merge : CellMerge();
  return cell.merge.rows_above > owner.rows_above || cell.merge.rows_below > owner.rows_below;
}

/// One trip may hold for several columns of a matrix, but no longitude is its latitude too.
bool is_of_other_column(const Cell& cell, Quantity quantity) {
  return cell.merge.repeats_left && quantity != Quantity::distance && quantity != Quantity::duration;
}

double value_of(const Table& table, const Row& row, NumberColumn wanted, DecimalMark mark) {
  const Cell cell = row[wanted.column];
  if (may_be_total(row, cell, wanted)) {
    table.fail(row.number(), wanted.column,
               fmt::format("{} is in merged cells, and may be for each of them or their total; give each its "
                           "own number",
                           printable(cell.text())));
  }
  if (is_of_other_column(cell, wanted.quantity))
    table.reject(row.number(), wanted.column,
                 "the cell is merged with the one before it, and has no value of its own");
  std::optional<double> value = cell.kind == Cell::Kind::text ? parse_number(cell.raw, mark) : std::nullopt;
  if (cell.is_stored_number() && std::isfinite(cell.number)) value = cell.number;
  if (value && *value != 0 && wanted.quantity == Quantity::duration) {
    table.fail(row.number(), wanted.column,
               fmt::format("{} is no duration, and the column's name gives no unit of time; give --within "
                           "as a plain number, in the table's own unit",
                           printable(cell.text())));
  }
  if (!value) value = other_value(table, row, wanted, mark);
  const std::string_view fault = fault_of(*value, wanted.quantity);
  if (!fault.empty()) {
    std::string advice = wanted.quantity == Quantity::longitude ? projection_advice(table) : "";
    if (wanted.quantity == Quantity::latitude) advice = table.origin.swap_advice;
    table.reject(row.number(), wanted.column, fmt::format("{} {}{}", printable(cell.text()), fault, advice));
  }
  return *value;
}

/// The usual case: every value is valid, and stored as a number or written as a program would.
class PlainReader {
 public:
  PlainReader(const Table& table, std::span<const NumberColumn> columns, std::optional<DecimalMark> mark)
      : table_(table), columns_(columns), slots_(table.parts()[0].store->width(), kUnwanted) {
    for (int slot = 0; slot < std::ssize(columns); ++slot) {
      const Column column = columns[slot].column;
      const Field& field = table.fields[column];
      trusts_text_ &= mark ? mark == DecimalMark::point : table.dialect_of(column).is_plain();
      has_slots_ &= field.part == 0 && field.index < slots_.size() && slots_[field.index] == kUnwanted;
      if (has_slots_) slots_[field.index] = slot;
    }
  }

  /// Takes all rows of the stretch, or none.
  [[nodiscard]] bool read(Stretch stretch, const TakeNumbers& take) const {
    const Table::Part& part = table_.parts()[0];
    const std::size_t width = columns_.size();
    Row cells(table_);
    std::vector<double> values((stretch.end - stretch.first) * width);
    for (std::size_t row = stretch.first; row < stretch.end;) {
      const std::size_t run = part.rows ? 1 : stretch.end - row;
      const std::span room = std::span(values).subspan((row - stretch.first) * width, run * width);
      const std::size_t count =
          trusts_text_ && has_slots_ ? part.store->read_plain(part.row_of(row), run, slots_, room) : 0;
      row += count;
      if (count == run) continue;
      if (!cells.try_seek(row++).empty()) return false;
      for (std::size_t i = 0; i < width; ++i) {
        const Cell cell = cells[columns_[i].column];
        room[count * width + i] = plain_value(cell, columns_[i].quantity);
        if (std::isnan(room[count * width + i]) || may_be_total(cells, cell, columns_[i]) ||
            is_of_other_column(cell, columns_[i].quantity))
          return false;
      }
    }
    if (!are_valid(values)) return false;
    take(stretch.first, values);
    return true;
  }

 private:
  /// The valid values of a quantity are an interval, or its whole numbers. So the least and the greatest
  /// tell.
  [[nodiscard]] bool are_valid(std::span<const double> values) const {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const Quantity quantity = columns_[i].quantity;
      double least = values[i];
      double most = values[i];
      for (std::size_t at = i; at < values.size(); at += columns_.size()) {
        least = std::min(least, values[at]);
        most = std::max(most, values[at]);
        if (quantity == Quantity::supply && values[at] != std::floor(values[at])) return false;
      }
      if (quantity == Quantity::duration || !fault_of(least, quantity).empty() ||
          !fault_of(most, quantity).empty())
        return false;
    }
    return true;
  }

  /// NaN declines.
  [[nodiscard]] double plain_value(const Cell& cell, Quantity quantity) const {
    constexpr double kDeclined = std::numeric_limits<double>::quiet_NaN();
    if (cell.is_stored_number()) return std::isfinite(cell.number) ? cell.number : kDeclined;
    if (cell.kind != Cell::Kind::text && !cell.is_missing()) return kDeclined;
    if (const std::optional<double> value = parse_plain_number(cell.raw))
      return trusts_text_ || cell.raw.find('.') == std::string_view::npos ? *value : kDeclined;
    return is_travel(quantity) && is_out_of_reach(cell.raw) ? kOutOfReach : kDeclined;
  }

  const Table& table_;
  std::span<const NumberColumn> columns_;
  std::vector<int> slots_;  // For each column of the first store.
  bool trusts_text_ = true;
  bool has_slots_ = true;  // Whether each wanted column has one of its own.
};

/// Returns each column's mark.
std::vector<DecimalMark> read_all(Table& table, std::span<const NumberColumn> columns,
                                  const NumberOptions& options, Notes& notes, const TakeNumbers& take) {
  const std::vector<Stretch> all = stretches_of(table);
  const PlainReader plain(table, columns, options.mark);
  std::vector<char> is_read(all.size());
  parallel_for(all.size(), options.rows.threads,
               [&](std::size_t i) { is_read[i] = plain.read(all[i], take) ? 1 : 0; });
  std::vector marks(columns.size(), DecimalMark::point);
  if (std::ranges::count(is_read, 0) == 0) return marks;

  marks = marks_of(table, columns, options, notes);
  // A decimal comma changes the meaning of 1.234 in the rows that seemed plain.
  const bool has_comma = std::ranges::count(marks, DecimalMark::comma) > 0;
  std::vector<Stretch> rest;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (has_comma || is_read[i] == 0) rest.push_back(all[i]);
  }
  for_each_row(table, rest, options.rows, [&](const Row& row) {
    std::vector<double> values(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) values[i] = value_of(table, row, columns[i], marks[i]);
    take(row.number(), values);
  });
  return marks;
}

/// Whether people write it with thousands separators.
bool is_amount(Quantity quantity) {
  return quantity == Quantity::weight || quantity == Quantity::radius || quantity == Quantity::cost ||
         quantity == Quantity::distance || quantity == Quantity::supply;
}

std::string_view fault_of_supply(double value) {
  if (value < 0) return "is negative, and a need or a supply is a whole number of zero or more";
  if (value > std::floor(value))
    return "is a fraction, and a need or a supply is a whole number; count in a smaller unit";
  if (value > std::numeric_limits<Supply>::max())
    return "is too large for a need or a supply, which is at most 4,294,967,295";
  return "";
}

}  // namespace

bool is_out_of_reach(std::string_view text) {
  if (text.empty() || text == "NA") return true;
  if (text.size() > 9 || text.starts_with('-')) return false;
  return is_listed(key_of(text.substr(text.starts_with('+') ? 1 : 0)), "inf infinity \u221E");
}

std::string projection_advice(const Table& table) {
  return fmt::format("; name the map projection with {0}, or give {0} planar", table.origin.crs_flag);
}

std::string_view fault_of(double value, Quantity quantity) {
  switch (quantity) {
    case Quantity::longitude:
      return std::abs(value) > 360 ? "is no longitude, as it is beyond 360" : "";
    case Quantity::latitude:
      return std::abs(value) > 90 ? "is a latitude beyond 90; are latitude and longitude swapped?" : "";
    case Quantity::weight:
      return value < 0 ? "is a negative weight" : "";
    case Quantity::odds:
      return value < 0 || value > 1 ? "is no chance from 0 to 1; give 5% as 0.05" : "";
    case Quantity::cost:
      return value < 0 ? "is a negative cost" : "";
    case Quantity::supply:
      return fault_of_supply(value);
    case Quantity::radius:
      return value < 0 ? "is a negative radius" : "";
    case Quantity::distance:
    case Quantity::duration:
      return value < 0 ? "is a negative distance; leave the cell empty or write inf for what is out of reach"
                       : "";
    case Quantity::azimuth:
      return std::abs(value) > 360 ? "is no azimuth in degrees, as it is beyond 360" : "";
    case Quantity::beamwidth:
      return value <= 0 || value > 360 ? "is no beamwidth; give degrees above 0, and 360 for all around" : "";
    case Quantity::speed:
      return value < kLeastKmh ? "is no speed above zero; leave a closed road out with --road-where" : "";
    case Quantity::class_speed:
      return value < kLeastKmh ? "is no speed above zero; leave the cell empty to close the class" : "";
    case Quantity::coordinate:
      break;
  }
  return "";
}

void read_numbers(Table& table, std::span<const NumberColumn> columns, const NumberOptions& options,
                  Notes& notes, const TakeNumbers& take) {
  for (const NumberColumn& wanted : columns) table.fields[wanted.column].is_used = true;
  // A few columns of a matrix stand for all.
  constexpr std::size_t kMostChecked = 8;
  std::vector<std::size_t> amounts;
  for (std::size_t i = 0; i < columns.size() && amounts.size() < kMostChecked && !options.mark; ++i) {
    if (is_amount(columns[i].quantity)) amounts.push_back(i);
  }
  std::array<std::atomic<bool>, kMostChecked> has_fractions{};
  const std::size_t noted = notes.size();
  const std::vector<DecimalMark> marks =
      read_all(table, columns, options, notes, [&](std::size_t first, std::span<const double> values) {
        for (std::size_t j = 0; j < amounts.size(); ++j) {
          for (std::size_t at = amounts[j]; at < values.size() && !has_fractions[j]; at += columns.size()) {
            if (values[at] != std::floor(values[at])) has_fractions[j] = true;
          }
        }
        take(first, values);
      });
  for (std::size_t j = 0; j < amounts.size() && notes.size() == noted; ++j) {
    if (marks[amounts[j]] == DecimalMark::point)
      check_thousands(table, columns[amounts[j]], has_fractions[j], notes);
  }
}

}  // namespace maxexposure

// Reads columns of numbers, across threads.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "table/each_row.hpp"
#include "text/number.hpp"

namespace maxexposure {

enum class Quantity : std::uint8_t {
  coordinate,
  longitude,
  latitude,
  weight,
  radius,
  distance,  ///< What `is_out_of_reach` is read as infinity.
  duration,  ///< A distance whose plain numbers have no known unit, and are refused.
  cost,      ///< An empty one is read as NaN.
  azimuth,   ///< The same.
  odds,      ///< The same.
  supply,    ///< The same. It is whole, and may be a need too.
  beamwidth,
  speed,
  class_speed,  ///< An empty one is read as NaN.
};

/// A lower speed is taken for zero.
inline constexpr double kLeastKmh = 1e-6;

/// What is wrong with a finite value, to follow that value in a message; or nothing.
std::string_view fault_of(double value, Quantity quantity);

/// To follow the fault of a longitude.
std::string projection_advice(const Table& table);

inline bool is_degrees(Quantity quantity) {
  return quantity == Quantity::latitude || quantity == Quantity::longitude;
}

/// Whether a distance is empty, infinite, or the NA by which R marks a trip that it found no route for.
bool is_out_of_reach(std::string_view text);

struct NumberColumn {
  Column column;
  Quantity quantity;
  double time_unit = 0;  // The seconds in which durations are counted. Without it, they are refused.
  std::optional<Column> owner = {};  // Names whose amount it is, where that repeats on each of its rows.
};

struct NumberOptions {
  std::optional<DecimalMark> mark;
  std::optional<DecimalMark> fallback_mark = {};  // Without `mark`, for numbers that leave theirs open.
  RowOptions rows;
};

/// Takes the values of a stretch of rows, row by row. Several threads call it. A row may come twice, and a
/// bad one with any values or not at all.
using TakeNumbers = std::function<void(std::size_t first_row, std::span<const double> values)>;

/// Rejects a row with a cell that is no valid value of its quantity.
void read_numbers(Table& table, std::span<const NumberColumn> columns, const NumberOptions& options,
                  Notes& notes, const TakeNumbers& take);

}  // namespace maxexposure

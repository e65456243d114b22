// Reads columns of numbers, across threads.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "table/each_row.hpp"
#include "table/table.hpp"
#include "text/number.hpp"

namespace maxexposure {

/// A distance that is empty or "inf" is read as infinity, and an empty cost as NaN.
enum class Quantity : std::uint8_t { coordinate, longitude, latitude, weight, radius, distance, cost };

/// What is wrong with a finite value, to follow that value in a message; or nothing.
std::string_view fault_of(double value, Quantity quantity);

inline bool is_degrees(Quantity quantity) {
  return quantity == Quantity::latitude || quantity == Quantity::longitude;
}

/// Whether a distance is empty or infinite.
bool is_out_of_reach(std::string_view text);

struct NumberColumn {
  Column column;
  Quantity quantity;
};

struct NumberOptions {
  std::optional<DecimalMark> mark;
  RowOptions rows;
};

/// Takes the values of a stretch of rows, row by row. Several threads call it, and a row may come twice.
using TakeNumbers = std::function<void(std::size_t first_row, std::span<const double> values)>;

/// Rejects a row with a cell that is no valid value of its quantity.
void read_numbers(const Table& table, std::span<const NumberColumn> columns, const NumberOptions& options,
                  Notes& notes, const TakeNumbers& take);

}  // namespace maxexposure

// Reads columns of numbers, across threads.
//
// A column's decimal mark is the one that its values show, else the one that the other columns show. Where
// none does and it matters, as in 1,234, the user is asked.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "io/number.hpp"
#include "io/table.hpp"

namespace maxexposure {

enum class Quantity : std::uint8_t { coordinate, longitude, latitude, weight, radius };

struct NumberColumn {
  Column column;
  Quantity quantity;
};

struct NumberOptions {
  std::optional<DecimalMark> mark;
  unsigned threads = 0;
};

/// Takes the values of a stretch of rows, row by row. Several threads call it, and a stretch may come twice.
using TakeNumbers = std::function<void(std::size_t first_row, std::span<const double> values)>;

/// Throws InputError for the first cell that is no valid value of its quantity.
void read_numbers(const Table& table, std::span<const NumberColumn> columns, const NumberOptions& options,
                  Notes& notes, const TakeNumbers& take);

}  // namespace maxexposure

// What the numbers in a column are like, from a sample of its rows.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "table/table.hpp"

namespace maxexposure {

struct NumberProfile {
  Column column;
  std::size_t gaps = 0;
  bool has_words = false;
  bool has_leading_zero = false;
  std::vector<double> values = {};  // In the order of the rows.

  [[nodiscard]] std::size_t distinct_count() const;
  [[nodiscard]] bool is_whole() const;
  [[nodiscard]] bool is_flag() const;
  /// As the rows' numbers do, or those of a sample of them.
  [[nodiscard]] bool rises_evenly() const;
};

std::vector<NumberProfile> number_profiles(const Table& table, const std::vector<Column>& columns);
/// Of the unused columns that pass, and have a number.
std::vector<NumberProfile> unused_numbers(const Table& table, const std::function<bool(Column)>& passes);

}  // namespace maxexposure

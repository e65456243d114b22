// What the numbers in a column are like, from a sample of its rows.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "load/checks/doubt.hpp"
#include "table/table.hpp"

namespace maxexposure {

struct NumberProfile {
  Column column;
  std::size_t words = 0;
  bool has_leading_zero = false;
  bool has_degree_sign = false;
  std::vector<double> values = {};  // In the order of the rows, and never empty.
  Rows places = {};                 // Of each value in the sample, which has gaps too.

  /// A few may stand for values that are not known.
  [[nodiscard]] bool has_words() const { return words > 1 && 4 * words > values.size(); }
  [[nodiscard]] std::size_t distinct_count() const;
  [[nodiscard]] bool is_whole() const;
  [[nodiscard]] bool is_flag() const;
  /// As the rows' numbers do, or those of a sample of them.
  [[nodiscard]] bool rises_evenly() const;
};

/// Of those columns that have a number in these rows.
std::vector<NumberProfile> number_profiles(const Table& table, std::span<const Column> columns,
                                           const Rows& sample);

}  // namespace maxexposure

// The cost of removing each range.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "load/records/input_reader.hpp"

namespace maxexposure {

inline constexpr Index kNoRange = std::numeric_limits<Index>::max();

/// The column of --cost, if it is given.
class RangeCosts {
 public:
  /// Rejects the rows without a cost. One needs none if its cell in `range` is empty.
  RangeCosts(Table& table, std::optional<Column> range, const InputReader& reader);

  void keep(const Kept& kept) { kept.apply(values_); }

  /// For a dataset that has its ranges' ids and source. `range_of_row` is empty where each row is a range. A
  /// cost repeats on each row of its range, and counts once.
  void assign(std::span<const Index> range_of_row, Dataset& dataset) const;

 private:
  const Table& table_;
  std::optional<Column> column_;
  std::vector<double> values_;
};

}  // namespace maxexposure

// The cost of removing each range.
#pragma once

#include <limits>
#include <span>

#include "load/reader.hpp"

namespace maxexposure {

inline constexpr Index kNoRange = std::numeric_limits<Index>::max();

/// Reads the column of --cost, if it is given, into a dataset that has its ranges' ids and source.
/// `range_of_row` is empty where each row is a range. A cost repeats on each row of its range, and counts
/// once.
void read_costs(const Table& table, std::span<const Index> range_of_row, const Reader& reader,
                Dataset& dataset);

}  // namespace maxexposure

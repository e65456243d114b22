// The columns of a dataset's ranges, for the questions that read one after the dataset was loaded.
#pragma once

#include <string_view>
#include <vector>

#include "dataset/records.hpp"

namespace maxexposure {

/// The rows that belong to a range. A table of pairs has many for each.
struct RangeRowsTable {
  Table table;
  std::vector<Index> range_of_row;
};

/// Throws UsageError, which names the option, where the ranges have no columns.
RangeRowsTable range_table_of(const Dataset& dataset, std::string_view option);

}  // namespace maxexposure

// The columns of a dataset's ranges and assets, for the questions that read one after the dataset was loaded.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dataset/records.hpp"
#include "table/number_columns.hpp"

namespace maxexposure {

/// The rows that belong to a range. A table of pairs has many for each.
struct RangeRowsTable {
  Table table;
  std::vector<Index> range_of_row;
};

/// Throws UsageError, which names the option, where the ranges have no columns.
RangeRowsTable range_table_of(const Dataset& dataset, std::string_view option);

/// A column that has the same name among the ranges and the assets.
struct WantedNumbers {
  std::string column;
  Quantity quantity;
  std::string_view option;
  std::vector<char> is_needed;  // For each range and asset. The others get 0.
  bool is_for_losses = false;   // Whether only what can be lost needs one.
  std::optional<DecimalMark> mark = {};
};

/// For each range and asset, whether a loss may choose it.
std::vector<char> losable_flags(const Coverage& coverage);

/// One for each asset. Throws InputError, which says how to give a number that is missing.
std::vector<double> asset_numbers(const Dataset& dataset, const WantedNumbers& wanted, Notes& notes);

}  // namespace maxexposure

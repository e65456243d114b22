// The columns of a dataset's ranges and assets, for the questions that read one after the dataset was loaded.
#pragma once

#include <optional>
#include <span>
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

/// Whether the tests that choose the candidates are the one word "all".
bool takes_all(std::span<const std::string> tests);
/// Throws UsageError, which names the option, for one that is no test.
void check_candidate_tests(std::span<const std::string> tests, std::string_view option);
/// As `ranges_where`, with messages that name the option.
std::vector<Index> candidates_where(const Dataset& dataset, std::span<const std::string> tests,
                                    std::string_view option, Notes& notes);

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

/// One for each range and asset. Throws InputError for a number that is needed and missing.
std::vector<double> numbers_of(const Dataset& dataset, WantedNumbers wanted, Notes& notes);
/// Whether any range that needs a number has something in its cell.
bool has_any_number(const Dataset& dataset, const WantedNumbers& wanted);

/// One for each asset. Throws InputError, which says how to give a number that is missing.
std::vector<double> asset_numbers(const Dataset& dataset, const WantedNumbers& wanted, Notes& notes);

}  // namespace maxexposure

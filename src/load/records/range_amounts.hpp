// What each range costs to remove, and what it supplies.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "load/records/input_reader.hpp"

namespace maxexposure {

inline constexpr Index kNoRange = std::numeric_limits<Index>::max();

/// The columns of --cost and --supply, if they are given.
class RangeAmounts {
 public:
  /// Rejects the rows that lack one. A row needs none if its cell in `range` is empty.
  RangeAmounts(Table& table, std::optional<Column> range, InputReader& reader);

  void keep(const Kept& kept) {
    kept.apply(costs_.values);
    kept.apply(supplies_.values);
  }

  /// For a dataset that has its ranges' ids and source; the reader gets the supplies. `range_of_row` is empty
  /// where each row is a range. An amount repeats on each row of its range, and counts once.
  void assign(std::span<const Index> range_of_row, Dataset& dataset) const;

 private:
  struct Amounts {
    std::string_view noun;
    std::string_view verb;
    bool is_optional = false;  // Whether an empty cell is 0.
    std::optional<Column> column = {};
    std::vector<double> values = {};  // For each row.
  };

  void read(Amounts& amounts, const NumberColumn& wanted);
  [[nodiscard]] std::vector<double> by_range(const Amounts& amounts, std::span<const Index> range_of_row,
                                             const Dataset& dataset) const;

  Table& table_;
  InputReader& reader_;
  Amounts costs_{.noun = "cost", .verb = "costs"};
  Amounts supplies_{.noun = "supply", .verb = "supplies"};
};

}  // namespace maxexposure

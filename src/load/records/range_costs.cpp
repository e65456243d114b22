#include "load/records/range_costs.hpp"

#include <cmath>

#include <fmt/core.h>

#include "table/columns.hpp"

namespace maxexposure {

RangeCosts::RangeCosts(Table& table, std::optional<Column> range, const InputReader& reader) : table_(table) {
  if (reader.options().cost.empty()) return;
  const Column column = chosen_column(table, reader.options().cost, "--cost");
  column_ = column;
  values_ = reader.numbers(table, NumberColumn{.column = column, .quantity = Quantity::cost, .owner = range});
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    if (std::isnan(values_[row.number()]) && !(range && row[*range].is_missing()))
      table.reject(row.number(), column, "the cell is empty, where a cost belongs");
  });
}

void RangeCosts::assign(std::span<const Index> range_of_row, Dataset& dataset) const {
  if (!column_) return;
  dataset.ranges_source += "; cost: " + name_of(table_, *column_);
  dataset.costs.resize(dataset.range_ids.size());
  std::vector<std::optional<std::size_t>> first_rows(dataset.costs.size());
  for (std::size_t row = 0; row < values_.size(); ++row) {
    const std::size_t range = range_of_row.empty() ? row : range_of_row[row];
    if (range == kNoRange) continue;
    const std::size_t first = first_rows[range].value_or(row);
    if (values_[row] != values_[first]) {
      table_.fail(row, *column_,
                  fmt::format("range {} costs {} here, but {} in {}; give each of its rows its whole cost",
                              in_quotes(dataset.range_ids[range]), values_[row], values_[first],
                              table_.where(first)));
    }
    first_rows[range] = first;
    dataset.costs[range] = values_[row];
  }
}

}  // namespace maxexposure

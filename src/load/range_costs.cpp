#include "load/range_costs.hpp"

#include <cmath>
#include <optional>

#include <fmt/core.h>

#include "table/columns.hpp"

namespace maxexposure {

void read_costs(const Table& table, std::span<const Index> range_of_row, const Reader& reader,
                Dataset& dataset) {
  if (reader.options().cost.empty()) return;
  const Column column = chosen_column(table, reader.options().cost, "--cost");
  dataset.ranges_source += "; cost: " + name_of(table, column);
  dataset.costs.resize(dataset.range_ids.size());
  // A row without a range needs no cost, so an empty cell is left for later.
  const std::vector<double> values =
      reader.numbers(table, NumberColumn{.column = column, .quantity = Quantity::cost});
  std::vector<std::optional<std::size_t>> first_rows(dataset.costs.size());
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::size_t range = range_of_row.empty() ? row : range_of_row[row];
    if (range == kNoRange) continue;
    if (std::isnan(values[row])) table.reject(row, column, "the cell is empty, where a cost belongs");
    const std::size_t first = first_rows[range].value_or(row);
    if (values[row] != values[first]) {
      table.fail(
          row, column,
          fmt::format("range {} costs {} here, but {} in {}; give each of its rows its whole cost",
                      in_quotes(dataset.range_ids[range]), values[row], values[first], table.where(first)));
    }
    first_rows[range] = first;
    dataset.costs[range] = values[row];
  }
}

}  // namespace maxexposure

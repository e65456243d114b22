#include "load/records/range_amounts.hpp"

#include <cmath>

#include <fmt/core.h>

#include "options/input_options.hpp"
#include "table/columns.hpp"

namespace maxexposure {

RangeAmounts::RangeAmounts(Table& table, std::optional<Column> range, InputReader& reader)
    : table_(table), reader_(reader) {
  const InputOptions& options = reader.options();
  // A range that no loss can choose needs no price.
  costs_.is_optional = losable_of(options) == Losable::assets;
  if (!options.cost.empty() && (!costs_.is_optional || find_column(table, options.cost))) {
    read(
        costs_,
        {.column = chosen_column(table, options.cost, "--cost"), .quantity = Quantity::cost, .owner = range});
  }
  if (!options.supply.empty()) {
    read(supplies_, {.column = chosen_column(table, options.supply, "--supply"),
                     .quantity = Quantity::supply,
                     .owner = range});
  }
}

void RangeAmounts::read(Amounts& amounts, const NumberColumn& wanted) {
  amounts.column = wanted.column;
  amounts.values = reader_.numbers(table_, wanted);
  for_each_row(table_, reader_.row_options(), [&](const Row& row) {
    double& value = amounts.values[row.number()];
    if (!std::isnan(value)) return;
    if (!amounts.is_optional && !(wanted.owner && row[*wanted.owner].is_missing()))
      table_.reject(row.number(), wanted.column,
                    fmt::format("the cell is empty, where a {} belongs", amounts.noun));
    value = 0;
  });
}

std::vector<double> RangeAmounts::by_range(const Amounts& amounts, std::span<const Index> range_of_row,
                                           const Dataset& dataset) const {
  if (!amounts.column) return {};
  const std::vector<double>& values = amounts.values;
  std::vector<double> of_range(dataset.range_ids.size());
  std::vector<std::optional<std::size_t>> first_rows(of_range.size());
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::size_t range = range_of_row.empty() ? row : range_of_row[row];
    if (range == kNoRange) continue;
    const std::size_t first = first_rows[range].value_or(row);
    if (values[row] != values[first]) {
      table_.fail(row, *amounts.column,
                  fmt::format("range {} {} {} here, but {} in {}; give each of its rows its whole {}",
                              in_quotes(dataset.range_ids[range]), amounts.verb, values[row], values[first],
                              table_.where(first), amounts.noun));
    }
    first_rows[range] = first;
    of_range[range] = values[row];
  }
  return of_range;
}

void RangeAmounts::assign(std::span<const Index> range_of_row, Dataset& dataset) const {
  dataset.costs = by_range(costs_, range_of_row, dataset);
  if (costs_.column) dataset.ranges_source += "; cost: " + name_of(table_, *costs_.column);
  NeedColumns& columns = reader_.need_columns();
  for (const double supply : by_range(supplies_, range_of_row, dataset))
    columns.supplies.push_back(static_cast<Supply>(supply));
  if (supplies_.column) columns.supply_name = name_of(table_, *supplies_.column);
}

}  // namespace maxexposure

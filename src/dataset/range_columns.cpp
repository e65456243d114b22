#include "dataset/range_columns.hpp"

#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "table/columns.hpp"
#include "table/row_tests.hpp"

namespace maxexposure {
namespace {

NumberOptions number_options_of(const Dataset& dataset) {
  return {.mark = dataset.sources->common.mark, .rows = {}};
}

/// For a caller that takes no notes.
template <class Read>
auto without_doubts(const Read& read) {
  Notes doubts;
  auto values = read(doubts);
  if (!doubts.empty()) throw InputError(doubts[0]);
  return values;
}

/// A value repeats on each row of its range.
std::vector<double> numbers_of(const Dataset& dataset, const std::string& name, Quantity quantity,
                               std::string_view option, std::span<const Index> needed, Notes& notes) {
  auto [table, range_of_row] = range_table_of(dataset, option);
  const NumberColumn column{.column = chosen_column(table, name, option), .quantity = quantity};
  std::vector<double> cells(table.row_count());
  try {
    read_numbers(
        table, {&column, 1}, number_options_of(dataset), notes,
        [&](std::size_t first, std::span<const double> values) { std::ranges::copy(values, &cells[first]); });
  } catch (const BadRow& bad) {
    table.fail(table.describe(bad.fault));
  }
  const std::vector<char> is_needed = flags_of(dataset.coverage, needed);
  std::vector<double> numbers(is_needed.size());
  std::vector<std::size_t> first_rows(numbers.size(), kNoRow);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const Index range = range_of_row[row];
    if (!needed.empty() && is_needed[range] == 0) continue;
    if (std::isnan(cells[row]))
      table.fail(row, column.column, fmt::format("the cell is empty, and {} needs a number", option));
    if (first_rows[range] == kNoRow) first_rows[range] = row;
    numbers[range] = cells[first_rows[range]];
    if (cells[row] == numbers[range]) continue;
    table.fail(row, column.column,
               fmt::format("range {} has {} here, but {} in {}; give each of its rows the same",
                           in_quotes(dataset.range_ids[range]), cells[row], numbers[range],
                           table.where(first_rows[range])));
  }
  return numbers;
}

}  // namespace

RangeRowsTable range_table_of(const Dataset& dataset, std::string_view option) {
  const Records* const records = dataset.sources ? &dataset.sources->ranges : nullptr;
  if (records == nullptr || !records->table) {
    throw UsageError(
        fmt::format("{} needs columns of the ranges, and this input has none, or has not kept its rows; "
                    "a matrix gets them from --range-table",
                    option));
  }
  const Table& table = *records->table;
  std::vector<std::size_t> rows;
  std::vector<Index> ranges;
  Row cells(table);
  const auto id_in = [&](std::size_t row) {
    cells.seek(row);
    std::vector<std::string> id;
    id.reserve(records->id_columns.size());
    for (const Column column : records->id_columns) id.push_back(cells[column].text());
    return id;
  };
  std::map<std::vector<std::string>, Index> range_of_id;
  for (std::size_t record = 0; record < records->rows.size(); ++record)
    range_of_id.emplace(id_in(records->rows[record]), dataset.sources->range_of(record));
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto found = records->rows.empty() ? range_of_id.end() : range_of_id.find(id_in(row));
    if (!records->rows.empty() && found == range_of_id.end()) continue;
    rows.push_back(row);
    ranges.push_back(records->rows.empty() ? dataset.sources->range_of(row) : found->second);
  }
  return {.table = table.selection(rows), .range_of_row = std::move(ranges)};
}

std::vector<Index> ranges_where(const Dataset& dataset, std::span<const std::string> tests, Notes& notes) {
  std::vector<RowTest> parsed;
  for (const std::string& text : tests) parsed.push_back(RowTest::parse(text, "--build"));
  auto [table, range_of_row] = range_table_of(dataset, "--build");
  std::vector<std::size_t> rows(table.row_count());
  std::iota(rows.begin(), rows.end(), std::size_t{0});
  table.set_ordinals(std::move(rows));
  try {
    choose_rows(table, parsed, number_options_of(dataset), notes);
  } catch (const BadRow& bad) {
    table.fail(table.describe(bad.fault));
  }
  std::vector<std::size_t> rows_left(dataset.coverage.range_count());
  std::vector<char> passes(rows_left.size());
  for (const Index range : range_of_row) ++rows_left[range];
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    --rows_left[range_of_row[table.ordinal(row)]];
    passes[range_of_row[table.ordinal(row)]] = 1;
  }
  std::vector<Index> ranges;
  for (Index range = 0; range < passes.size(); ++range) {
    if (passes[range] == 0) continue;
    if (rows_left[range] > 0) {
      table.fail(fmt::format(
          "only some rows of range {} pass --build; a range is built whole, so give them the same value",
          in_quotes(dataset.range_ids[range])));
    }
    ranges.push_back(range);
  }
  return ranges;
}

std::vector<double> range_costs(const Dataset& dataset, const std::string& column,
                                std::span<const Index> needed, Notes& notes) {
  return numbers_of(dataset, column, Quantity::cost, "--protect-cost", needed, notes);
}

std::vector<double> range_odds(const Dataset& dataset, const std::string& column, Notes& notes) {
  return numbers_of(dataset, column, Quantity::odds, "--odds-column", {}, notes);
}

std::vector<Index> ranges_where(const Dataset& dataset, std::span<const std::string> tests) {
  return without_doubts([&](Notes& notes) { return ranges_where(dataset, tests, notes); });
}

std::vector<double> range_costs(const Dataset& dataset, const std::string& column,
                                std::span<const Index> needed) {
  return without_doubts([&](Notes& notes) { return range_costs(dataset, column, needed, notes); });
}

std::vector<double> range_odds(const Dataset& dataset, const std::string& column) {
  return without_doubts([&](Notes& notes) { return range_odds(dataset, column, notes); });
}

}  // namespace maxexposure

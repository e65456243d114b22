#include "dataset/range_columns.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "dataset/assets.hpp"
#include "maxexposure/errors.hpp"
#include "model/exposure.hpp"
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

std::vector<double> cells_of(Table& table, const NumberColumn& column, std::optional<DecimalMark> mark,
                             Notes& notes) {
  std::vector<double> cells(table.row_count());
  try {
    read_numbers(
        table, {&column, 1}, {.mark = mark, .rows = {}}, notes,
        [&](std::size_t first, std::span<const double> values) { std::ranges::copy(values, &cells[first]); });
  } catch (const BadRow& bad) {
    table.fail(table.describe(bad.fault));
  }
  return cells;
}

/// A value repeats on each row of its range.
std::vector<double> range_numbers(const Dataset& dataset, const WantedNumbers& wanted, Notes& notes) {
  const std::string_view option = wanted.option;
  auto [table, range_of_row] = range_table_of(dataset, option);
  const NumberColumn column{.column = chosen_column(table, wanted.column, option),
                            .quantity = wanted.quantity};
  const std::vector<double> cells = cells_of(table, column, wanted.mark, notes);
  std::vector<double> numbers(dataset.coverage.first_asset());
  std::vector<std::size_t> first_rows(numbers.size(), kNoRow);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const Index range = range_of_row[row];
    if (wanted.is_needed[range] == 0) continue;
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

[[noreturn]] void fail_for_no_row(const Dataset& dataset, const WantedNumbers& wanted, Index asset) {
  const std::string id = in_quotes(dataset.range_ids[asset]);
  const std::string other_way =
      wanted.is_for_losses ? "; or keep the assets from being lost, with --losable ranges" : "";
  if (dataset.assets && dataset.assets->records.table) {
    dataset.assets->records.table->fail(fmt::format("no row has the asset {}, and {} needs its {}; add one{}",
                                                    id, wanted.option, in_quotes(wanted.column), other_way));
  }
  throw InputError(
      fmt::format("{} needs a number for each asset too, such as {}; give --assets FILE, with the columns id "
                  "and {}{}",
                  wanted.option, id, printable(wanted.column), other_way));
}

}  // namespace

std::vector<char> losable_flags(const Coverage& coverage) {
  std::vector<char> flags(coverage.range_count());
  for (Index range = 0; range < flags.size(); ++range)
    flags[range] = Network(coverage).is_losable(range) ? 1 : 0;
  return flags;
}

std::vector<double> asset_numbers(const Dataset& dataset, const WantedNumbers& wanted, Notes& notes) {
  const std::size_t first_asset = dataset.coverage.first_asset();
  const Records* const records =
      dataset.assets && dataset.assets->records.table ? &dataset.assets->records : nullptr;
  std::vector<Index> assets;
  std::vector<std::size_t> rows;
  for (auto asset = static_cast<Index>(first_asset); asset < dataset.coverage.range_count(); ++asset) {
    if (wanted.is_needed[asset] == 0) continue;
    if (records == nullptr || records->rows[asset - first_asset] == Assets::kNoRow)
      fail_for_no_row(dataset, wanted, asset);
    assets.push_back(asset);
    rows.push_back(records->rows[asset - first_asset]);
  }
  std::vector<double> numbers(dataset.coverage.asset_count());
  if (records == nullptr || assets.empty()) return numbers;
  Table table = records->table->selection(rows);
  const Column column = chosen_column(table, wanted.column, wanted.option);
  const std::vector<double> cells =
      cells_of(table, {.column = column, .quantity = wanted.quantity}, wanted.mark, notes);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    if (std::isnan(cells[row]))
      table.fail(row, column, fmt::format("the cell is empty, and {} needs a number", wanted.option));
    numbers[assets[row] - first_asset] = cells[row];
  }
  return numbers;
}

std::vector<double> numbers_of(const Dataset& dataset, WantedNumbers wanted, Notes& notes) {
  if (dataset.sources) wanted.mark = dataset.sources->common.mark;
  // The fate of these is settled.
  for (const std::vector<Index>* const marked : {&dataset.protected_ranges, &dataset.failed_ranges}) {
    for (const Index range : *marked) {
      if (dataset.coverage.is_asset(range)) wanted.is_needed[range] = 0;
    }
  }
  const std::span of_ranges = std::span(wanted.is_needed).first(dataset.coverage.first_asset());
  // The ranges need no such column where only assets need a number.
  const bool is_only_of_assets = dataset.coverage.asset_count() > 0 && std::ranges::count(of_ranges, 1) == 0;
  std::vector<double> numbers =
      is_only_of_assets ? std::vector<double>(of_ranges.size()) : range_numbers(dataset, wanted, notes);
  std::ranges::copy(asset_numbers(dataset, wanted, notes), std::back_inserter(numbers));
  return numbers;
}

bool has_any_number(const Dataset& dataset, const WantedNumbers& wanted) {
  const auto [table, range_of_row] = range_table_of(dataset, wanted.option);
  const Column column = chosen_column(table, wanted.column, wanted.option);
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (wanted.is_needed[range_of_row[row]] != 0 && !cells.seek(row)[column].is_missing()) return true;
  }
  return false;
}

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

bool takes_all(std::span<const std::string> tests) { return tests.size() == 1 && tests[0] == "all"; }

void check_candidate_tests(std::span<const std::string> tests, std::string_view option) {
  if (takes_all(tests)) return;
  for (const std::string& text : tests) RowTest::parse(text, option);
}

std::vector<Index> candidates_where(const Dataset& dataset, std::span<const std::string> tests,
                                    std::string_view option, Notes& notes) {
  if (takes_all(tests)) {
    std::vector<Index> all(dataset.coverage.first_asset());
    std::iota(all.begin(), all.end(), Index{0});
    return all;
  }
  std::vector<RowTest> parsed;
  for (const std::string& text : tests) parsed.push_back(RowTest::parse(text, option));
  auto [table, range_of_row] = range_table_of(dataset, option);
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
          "only some rows of range {} pass {}; a range is built whole, so give them the same value",
          in_quotes(dataset.range_ids[range]), option));
    }
    ranges.push_back(range);
  }
  return ranges;
}

std::vector<Index> ranges_where(const Dataset& dataset, std::span<const std::string> tests, Notes& notes) {
  return candidates_where(dataset, tests, "--build", notes);
}

std::vector<double> range_costs(const Dataset& dataset, const std::string& column,
                                std::span<const Index> needed, Notes& notes) {
  std::vector<char> is_needed = flags_of(dataset.coverage, needed);
  if (needed.empty()) std::ranges::fill(is_needed, 1);
  return numbers_of(dataset,
                    {.column = column,
                     .quantity = Quantity::cost,
                     .option = "--protect-cost",
                     .is_needed = std::move(is_needed)},
                    notes);
}

std::vector<double> range_odds(const Dataset& dataset, const std::string& column, Notes& notes) {
  return numbers_of(dataset,
                    {.column = column,
                     .quantity = Quantity::odds,
                     .option = "--odds-column",
                     .is_needed = losable_flags(dataset.coverage),
                     .is_for_losses = true},
                    notes);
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

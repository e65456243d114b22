// Input as a row for each point and a range that covers it, or their distance.
#include <utility>

#include <fmt/core.h>

#include "load/listed_points.hpp"
#include "load/lookalikes.hpp"
#include "load/range_costs.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Column id_column(const Table& table, const std::string& chosen, Role role) {
  const bool is_point = role == Role::pair_point;
  const std::string_view option = is_point ? "--point-id" : "--range-id";
  if (!chosen.empty()) return chosen_column(table, chosen, option);
  if (const std::optional<Column> column = find_column(table, role, option)) return *column;
  fail_missing(table,
               is_point ? "column of points (point or point_id)" : "column of ranges (range or range_id)",
               fmt::format("name it with {}", option));
}

std::optional<Column> distance_column(const Table& table, const Reader& reader) {
  const InputOptions& options = reader.options();
  if (!options.distance.empty()) return chosen_column(table, options.distance, "--distance");
  const auto is_cost = [&](const std::string& name) { return key_of(name) == key_of(options.cost); };
  if (!options.within.empty()) {
    const std::optional<Column> column = find_column(table, Role::distance, "--distance");
    if (column && !is_cost(table.columns()[*column])) return column;
    fail_missing(table, "column of distances", "name it with --distance");
  }
  for (const std::string& name : table.columns()) {
    if (!fits(key_of(name), Role::distance) || is_cost(name)) continue;
    reader.notes().push_back(
        fmt::format("{}: every row counts as covering, whatever its {}; --within sets a limit", table.name(),
                    printable(name)));
    break;
  }
  return std::nullopt;
}

}  // namespace

void load_pairs(Reader& reader, Dataset& dataset) {
  const InputOptions& options = reader.options();
  const std::optional<double> reach = reach_of(options);
  const Table& table = reader.table(Side::ranges);
  const Column point_column = id_column(table, options.point_id, Role::pair_point);
  std::optional<Grouping> grouping;
  if (!options.group_by.empty()) grouping.emplace(table, options.group_by);
  const Column range_column = grouping && options.range_id.empty()
                                  ? grouping->columns()[0]
                                  : id_column(table, options.range_id, Role::pair_range);
  if (point_column == range_column)
    throw UsageError("the points and the ranges must be in different columns");
  const std::optional<Column> distance = distance_column(table, reader);
  const std::vector<double> distances =
      distance ? reader.numbers(table, NumberColumn{.column = *distance, .quantity = Quantity::distance})
               : std::vector<double>();
  ListedPoints points(reader, table, point_column);

  Numbering ranges;
  Records records{.columns = grouping ? grouping->columns() : std::vector{range_column}};
  records.id_columns = records.columns;
  std::vector<Pair> pairs;
  std::vector<Index> range_of_row(table.row_count(), kNoRange);
  std::size_t empty_count = 0;
  for_each_row(table, reader.in_order(), [&](std::size_t row, const Record& record) {
    if (record.cells[range_column].raw.empty()) return;
    const Index range =
        ranges.number_of(grouping ? grouping->id_of(row, record) : record.cells[range_column].text());
    range_of_row[row] = range;
    if (range == records.rows.size()) records.rows.push_back(row);
    if (!distance || distances[row] <= reach)
      pairs.push_back({.point = points.point_of(row), .range = range});
    if (distance && record.cells[*distance].raw.empty()) ++empty_count;
  });
  if (empty_count > 0)
    reader.notes().push_back(fmt::format("{}: an empty distance counts as out of reach, in {}", table.name(),
                                         counted(empty_count, "row")));

  note_lookalikes(ranges.ids(), table, reader.notes());
  dataset.range_ids = ranges.ids();
  dataset.ranges_source = fmt::format("{}; {}; {}", table.name(),
                                      grouping ? grouping->source() : "id: " + name_of(table, range_column),
                                      counted(pairs.size(), "pair"));
  if (distance && reach)
    dataset.ranges_source += fmt::format(" with {} at most {}", name_of(table, *distance), *reach);
  read_costs(table, range_of_row, reader, dataset);
  points.finish(pairs, std::move(records), dataset);
}

}  // namespace maxexposure

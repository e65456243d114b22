// Input as a row for each point and a range that covers it, or their distance.
#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "load/checks/checks.hpp"
#include "load/listings/listed_points.hpp"
#include "load/records/range_amounts.hpp"
#include "load/records/reach.hpp"
#include "load/source/left_out.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Column id_column(const Table& table, const std::string& chosen, ColumnRole role) {
  const bool is_point = role == ColumnRole::pair_point;
  const std::string_view option = is_point ? "--point-id" : "--range-id";
  if (!chosen.empty()) return chosen_column(table, chosen, option);
  if (const std::optional<Column> column = find_column(table, role, option)) return *column;
  fail_missing(table,
               is_point ? "column of points (point or point_id)" : "column of ranges (range or range_id)",
               fmt::format("name it with {}", option));
}

std::optional<Column> distance_column(const Table& table, const InputReader& reader) {
  const InputOptions& options = reader.options();
  if (!options.distance.empty()) return chosen_column(table, options.distance, "--distance");
  const auto is_cost = [&](const std::string& name) { return key_of(name) == key_of(options.cost); };
  if (!options.within.empty()) {
    const std::optional<Column> column = find_column(table, ColumnRole::distance, "--distance");
    if (column && !is_cost(table.fields[*column].name)) return column;
    fail_missing(table, "column of distances", "name it with --distance");
  }
  for (const Field& field : table.fields) {
    const std::string& name = field.name;
    if (!fits(key_of(name), ColumnRole::distance) || is_cost(name) || field.is_used) continue;
    reader.notes().push_back(
        fmt::format("{}: every row counts as covering, whatever its {}; --within sets a limit", table.name(),
                    printable(name)));
    break;
  }
  return std::nullopt;
}

/// The ranges of the rows, and what is worth a word about them.
struct Listed {
  Numbering ranges;
  std::vector<Index> range_of_row;
  std::vector<std::size_t> first_rows;
  std::vector<Pair> pairs;
  std::size_t empty_distances = 0;
  std::size_t missing_distances = 0;  // R's NA, and the gaps that r5py and r5r leave on purpose.
};

struct PairColumns {
  Column range;
  std::optional<Column> distance;
};

Listed list_pairs(Table& table, const PairColumns& columns, const Grouping& grouping,
                  const ListedPoints& points, std::span<const double> distances, double limit,
                  const InputReader& reader) {
  const std::optional<Column>& distance = columns.distance;
  const bool are_gaps_meant = distance && key_of(table.fields[*distance].name).starts_with("travel_time");
  Listed listed;
  listed.range_of_row.assign(table.row_count(), kNoRange);
  for_each_row(table, reader.in_order(), [&](const Row& row) {
    if (row[columns.range].is_missing()) return;
    const Index range = listed.range_of_row[row.number()] = listed.ranges.number_of(grouping.id_of(row));
    if (range == listed.first_rows.size()) listed.first_rows.push_back(row.number());
    if (!distance || distances[row.number()] <= limit) {
      listed.pairs.push_back({.point = points.point_of(row.number()), .range = range});
    } else {
      (are_gaps_meant ? listed.missing_distances : listed.empty_distances) +=
          row[*distance].is_missing() ? 1 : 0;
      listed.missing_distances += row[*distance].raw == "NA" ? 1 : 0;
    }
  });
  return listed;
}

void describe_gaps(const Table& table, const Listed& listed, Dataset& dataset, Notes& notes) {
  if (listed.empty_distances > 0) {
    notes.push_back(fmt::format("{}: an empty distance counts as out of reach, in {}", table.name(),
                                counted(listed.empty_distances, "row")));
  }
  if (listed.missing_distances > 0)
    dataset.ranges_source += fmt::format(", and {} out of reach with no value",
                                         readable(static_cast<double>(listed.missing_distances)));
  const auto is_of_na = [&](Pair pair) { return listed.ranges.ids()[pair.range] == "NA"; };
  if (listed.ranges.has("NA") && std::ranges::any_of(listed.pairs, is_of_na)) {
    notes.push_back(fmt::format(
        "{}: \"NA\" counts as a range that covers; if it stands for none, leave those cells empty",
        table.name()));
  }
}

/// pandas writes a duration to a workbook as a bare fraction of a day.
void doubt_unit(const Table& table, std::span<const double> distances, double limit, Notes& notes) {
  constexpr std::size_t kEnoughRows = 20;
  double most = 0;
  for (const double distance : distances) most = std::isinf(distance) ? most : std::max(most, distance);
  if (distances.size() < kEnoughRows || most == 0 || most >= 1 || 20 * most > limit) return;
  notes.push_back(fmt::format(
      "{}: no distance is above {:.3g}, far less than --within; are they in days, hours or degrees?",
      table.name(), most));
}

}  // namespace

void load_pairs(InputReader& reader, Dataset& dataset) {
  const InputOptions& options = reader.options();
  const Reach reach = Reach::of(options).value_or(Reach());
  Table& table = reader.table(kRanges);
  const Column point_column = id_column(table, options.point_id, ColumnRole::pair_point);
  const bool is_grouped = !options.group_by.empty();
  const Column range_column = is_grouped && options.range_id.empty()
                                  ? Grouping(table, reader.source(kRanges)).columns()[0]
                                  : id_column(table, options.range_id, ColumnRole::pair_range);
  if (point_column == range_column)
    throw UsageError("the points and the ranges must be in different columns");
  const Grouping grouping =
      is_grouped ? Grouping(table, reader.source(kRanges)) : Grouping(table, range_column);
  const std::optional<Column> distance = distance_column(table, reader);
  if (distance) table.fields[*distance].is_used = true;
  const double unit = distance ? time_unit_of(table, *distance) : 0;

  ListedPoints points(reader, table, point_column);
  std::vector<double> distances;
  if (distance) distances = reader.numbers(table, reach.reading(*distance, unit));
  if (options.skip_invalid) {
    for_each_row(table, reader.row_options(), [&](const Row& row) {
      if (!row[range_column].is_missing()) std::ignore = grouping.id_of(row);
    });
  }
  RangeAmounts amounts(table, range_column, reader);
  const Kept kept = points.read_listing();
  kept.apply(distances);
  amounts.keep(kept);

  Listed listed = list_pairs(table, {.range = range_column, .distance = distance}, grouping, points,
                             distances, reach.limit(unit), reader);
  dataset.range_ids = listed.ranges.ids();
  dataset.ranges_source =
      fmt::format("{}{}; {}; {}", table.name(), table.origin.remarks,
                  is_grouped ? grouping.description() : "id: " + name_of(table, range_column),
                  counted(listed.pairs.size(), "pair"));
  if (distance)
    dataset.ranges_source += fmt::format(" with {} at most {}", name_of(table, *distance), reach.text());
  describe_gaps(table, listed, dataset, reader.notes());
  doubt_unit(table, distances, reach.limit(unit), reader.notes());
  amounts.assign(listed.range_of_row, dataset);
  if (reader.source(kRanges).lists_left_out) {
    list_left_out(table, grouping, reader);
    list_left_out(reader.rows_of_other_points(), grouping, reader);
  }
  check_lookalikes(dataset.range_ids, table, reader.notes());
  check_listed_statuses(table, reader.source(kRanges), listed.first_rows, reader.doubts());

  Records records{.rows = std::move(listed.first_rows),
                  .columns = grouping.columns(),
                  .id_columns = grouping.id_columns()};
  for (const Column column : reader.joined_columns(kRanges)) {
    if (std::ranges::count(records.columns, column) == 0) records.columns.push_back(column);
  }
  if (distance && reader.keeps_rows()) {
    Trips trips{.limits = reach.limits(unit)};
    for (std::size_t row = 0; row < distances.size(); ++row) {
      const Index range = listed.range_of_row[row];
      if (range != kNoRange && std::isfinite(distances[row]))
        trips.listed.push_back({.point = points.point_of(row), .range = range, .cost = distances[row]});
    }
    dataset.trips = std::make_shared<const Trips>(std::move(trips));
  }
  points.cover(listed.pairs, dataset);
  // The rows of a group are of several facilities, each with a distance of its own.
  if (!is_grouped) {
    check_repeated_pairs({.table = table,
                          .point_of_row = points.point_of_row(),
                          .range_of_row = listed.range_of_row,
                          .distances = distances,
                          .limit = reach.limit(unit)},
                         dataset.coverage, points.weights(), reader.doubts());
  }
  points.keep(std::move(records), dataset);
}

}  // namespace maxexposure

// Input as a matrix of distances, with a row for each point and a column for each range.
#include <algorithm>
#include <limits>
#include <memory>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "formats/totals.hpp"
#include "load/checks/checks.hpp"
#include "load/checks/column_values.hpp"
#include "load/listings/listed_points.hpp"
#include "load/listings/matrix_shape.hpp"
#include "load/points/weights.hpp"
#include "load/records/needs.hpp"
#include "load/records/range_amounts.hpp"
#include "load/records/reach.hpp"
#include "load/source/left_out.hpp"
#include "table/columns.hpp"
#include "table/typed_store.hpp"
#include "table/vocabulary.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

/// As R and pandas write them, before the column of ids.
bool starts_with_row_numbers(const Table& table, std::optional<Column> id) {
  if (id.value_or(0) == 0) return false;
  const std::vector<std::string> texts = texts_of(table, 0);
  const bool is_nameless = table.fields[0].name.empty();
  if (texts.empty() || (!is_nameless && texts.size() < 3)) return false;
  // Where rows were taken out before, the numbers only rise.
  const auto is_no_step = [&](const std::string& a, const std::string& b) {
    const double step = parse_plain_number(b).value_or(0) - parse_plain_number(a).value_or(0);
    return is_nameless ? step <= 0 : step != 1;
  };
  return std::ranges::all_of(texts, is_digits) &&
         std::ranges::adjacent_find(texts, is_no_step) == texts.end();
}

bool is_closing_total(const Table& table, Column column) {
  const std::string& name = table.fields[column].name;
  const bool is_last = column + 1 == table.width() || table.fields[column + 1].part > 0;
  return is_last && is_total_label(name) && key_of(name).find('_') == std::string::npos;
}

void note_unread_needs(const Table& table, std::span<const Column> ranges, Notes& notes) {
  for (const Column column : ranges) {
    const std::string& name = table.fields[column].name;
    if (!is_listed(key_of(name), "need needs")) continue;
    notes.push_back(
        fmt::format("{}: column {} is read as a range; if it has the points' needs, name it with --need",
                    table.name(), in_quotes(name)));
  }
}

/// All but the ids, the weights, text, totals and the like, and what a test or a join has used or added.
std::vector<Column> range_columns(Table& table, std::optional<Column> id, const InputReader& reader) {
  // The weights are no range, even where they are not wanted.
  const std::optional<Column> weight = reader.options().unweighted
                                           ? find_column(table, ColumnRole::weight, "")
                                           : find_weights(table, reader.options());
  const std::optional<Column> need = find_need_column(table, reader.options());
  const std::vector<char> is_text = text_columns(table);
  const std::vector<char> is_margin = drop_margins(table, id, reader.notes());
  const auto note = [&](const std::string& name, std::string_view what) {
    reader.notes().push_back(fmt::format("{}: column {} {}", table.name(), in_quotes(name), what));
  };
  Numbering ranges;
  std::vector<Column> columns;
  for (Column column = starts_with_row_numbers(table, id) ? 1 : 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    const std::string& name = field.name;
    if (column == id || column == weight || column == need || field.part > 0 ||
        (field.is_used && is_text[column] != 0))
      continue;
    const bool is_total = is_closing_total(table, column);
    if (is_total || is_text[column] != 0) {
      if (!name.empty()) note(name, is_total ? "is a total, and is skipped" : "is text, and is skipped");
      continue;
    }
    if (is_margin[column] != 0) {
      note(name, "sums up the others, and is skipped; if it is a range, rename it");
      continue;
    }
    if (name.empty()) table.fail(fmt::format("column {} has no range's id in the header", field.index + 1));
    if (ranges.has(name)) {
      table.fail(
          fmt::format("column {}: the id {} repeats an earlier one; if the header has two rows, keep the one "
                      "with the ids",
                      field.index + 1, in_quotes(name)));
    }
    if (fits_any(key_of(name)) || field.is_used) {
      note(name, "is read as a range, like all the others");
    } else if (!weight && name.find(' ') == std::string::npos && suggests_count(name) && name.size() > 3) {
      note(name, fmt::format("is read as a range; if it has the points' weights, add --weight {}",
                             in_quotes(name)));
    }
    ranges.number_of(name);
    columns.push_back(column);
  }
  if (columns.empty()) fail_missing(table, "column of distances", "a matrix has one for each range");
  note_unread_needs(table, columns, reader.notes());
  return columns;
}

/// A row for each range, so that ranges can be chosen and joined as in any table.
std::shared_ptr<Table> header_table(const Table& matrix, std::span<const Column> columns) {
  auto store = std::make_shared<TypedStore>(TypedStore::numbered("range"));
  for (const Column column : columns)
    store->set(store->add_row(), 0, Cell::of_text(matrix.fields[column].name));
  return std::make_shared<Table>(Origin{.name = matrix.name(), .row_noun = "range"}, std::move(store),
                                 std::vector<Field>{{.name = "id", .type = FieldType::text}});
}

/// Keeps the columns of the chosen ranges, and fills in the dataset's ids and costs.
Records choose_ranges(const Table& matrix, std::vector<Column>& columns, InputReader& reader,
                      Dataset& dataset) {
  const std::shared_ptr<Table> header = header_table(matrix, columns);
  try {
    reader.refine_as(*header, kRanges, 0);
    RangeAmounts amounts(*header, std::nullopt, reader);
    amounts.keep(header->drop_bad_rows());
    dataset.range_ids = texts_of(*header, 0);
    dataset.ranges_source =
        fmt::format("{}{}{}; id: the header", matrix.name(), matrix.origin.remarks, header->origin.remarks);
    amounts.assign({}, dataset);
  } catch (const BadRow& bad) {
    reader.fail_for(bad);  // While its table lives.
  }
  report_left_out(*header, std::nullopt, reader);
  if (reader.source(kRanges).lists_left_out) list_left_out(*header, Grouping(*header, 0), reader);
  check_listed_statuses(*header, reader.source(kRanges), all_rows(header->row_count()), reader.doubts());
  for (std::size_t row = 0; row < header->row_count(); ++row) columns[row] = columns[header->ordinal(row)];
  columns.resize(header->row_count());
  return header->width() > 1 ? Records{.table = header, .id_columns = {0}} : Records{};
}

}  // namespace

void load_matrix(InputReader& reader, Dataset& dataset) {
  const Reach reach = Reach::of(reader.options()).value_or(Reach());
  Table& table = reader.table(kRanges);
  settle_matrix_header(table);
  const std::optional<Column> id = matrix_id_column(table, reader);
  if (!id) fit_to_points(table, reader);
  if (reader.options().points.empty()) reader.refine_as(table, kPoints);
  std::vector<Column> columns = range_columns(table, id, reader);
  Records ranges = choose_ranges(table, columns, reader, dataset);
  ListedPoints points(reader, table, id);

  const double unit = table.origin.time_unit;
  std::vector<NumberColumn> distances(columns.size());
  std::ranges::transform(columns, distances.begin(),
                         [&](Column column) { return reach.reading(column, unit); });
  // The trips past the limit are only wanted with the rows.
  Trips trips{.limits = reach.limits(unit)};
  const double limit = trips.limits.costs[0];
  const double longest = reader.keeps_rows() ? std::numeric_limits<double>::max() : limit;
  std::vector<std::vector<ListedTrip>> reached(table.row_count());
  reader.numbers(table, distances, [&](std::size_t row, std::span<const double> values) {
    for (; !values.empty(); values = values.subspan(columns.size()), ++row) {
      reached[row].clear();
      for (Index range = 0; range < columns.size(); ++range) {
        if (values[range] <= longest)
          reached[row].push_back({.point = 0, .range = range, .cost = values[range]});
      }
    }
  });
  points.read_listing().apply(reached);
  if (id) ids_in(table, *id);  // A point has one row.

  std::vector<Pair> pairs;
  for (std::size_t row = 0; row < reached.size(); ++row) {
    for (ListedTrip trip : std::exchange(reached[row], {})) {
      trip.point = points.point_of(row);
      if (trip.cost <= limit) pairs.push_back({.point = trip.point, .range = trip.range});
      if (reader.keeps_rows()) trips.listed.push_back(trip);
    }
  }
  if (reader.keeps_rows()) dataset.trips = std::make_shared<const Trips>(std::move(trips));
  dataset.ranges_source += fmt::format("; {} at most {} apart", counted(pairs.size(), "pair"), reach.text());
  points.cover(pairs, dataset);
  points.keep(std::move(ranges), dataset);
}

}  // namespace maxexposure

// Input as a matrix of distances, with a row for each point and a column for each range.

#include <fmt/core.h>

#include "formats/totals.hpp"
#include "load/listed_points.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

/// Whether it has words, and nothing that is or was meant to be a distance.
bool is_text(const Table& table, Column column) {
  Record record;
  bool has_word = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    table.read(row, record);
    const std::string_view text = record.cells[column].raw;
    if (text.empty()) continue;
    const bool is_word = static_cast<unsigned char>(text[0]) >= 'A';
    if (!is_word || is_out_of_reach(text) || key_of(text) == "nan") return false;
    has_word = true;
  }
  return has_word;
}

/// The first column, unless that has the weights.
Column id_column(const Table& table) {
  if (!fits(key_of(table.columns()[0]), Role::weight)) return 0;
  for (Column column = 1; column < table.columns().size(); ++column) {
    if (is_text(table, column)) return column;
  }
  fail_missing(table, "column of ids", "name it with --point-id");
}

/// All but the ids, the weights, text and a total.
std::vector<NumberColumn> range_columns(const Table& table, Column id, const Reader& reader,
                                        Numbering& ranges) {
  // The weights are no range, even where they are not wanted.
  const std::optional<Column> weight =
      reader.options().unweighted ? find_column(table, Role::weight, "") : reader.find_weights(table);
  std::vector<NumberColumn> columns;
  for (Column column = 0; column < table.columns().size(); ++column) {
    const std::string& name = table.columns()[column];
    if (column == id || column == weight) continue;
    if (column + 1 == table.columns().size() && is_total_label(name) &&
        key_of(name).find('_') == std::string::npos) {
      reader.notes().push_back(
          fmt::format("{}: column {} is a total, and is skipped", table.name(), in_quotes(name)));
      continue;
    }
    if (is_text(table, column)) {
      reader.notes().push_back(
          fmt::format("{}: column {} is text, and is skipped", table.name(), in_quotes(name)));
      continue;
    }
    if (name.empty()) table.fail(fmt::format("column {} has no range's id in the header", column + 1));
    if (ranges.has(name))
      table.fail(fmt::format("column {}: the id {} repeats an earlier one", column + 1, in_quotes(name)));
    if (fits_any(key_of(name)))
      reader.notes().push_back(fmt::format("{}: column {} is read as a range, like all the others",
                                           table.name(), in_quotes(name)));
    ranges.number_of(name);
    columns.push_back({.column = column, .quantity = Quantity::distance});
  }
  if (columns.empty()) fail_missing(table, "column of distances", "a matrix has one for each range");
  return columns;
}

}  // namespace

void load_matrix(Reader& reader, Dataset& dataset) {
  const InputOptions& options = reader.options();
  const double reach = reach_of(options).value_or(0);
  const Table& table = reader.table(Side::ranges);
  Column id = options.point_id.empty() ? id_column(table) : 0;
  if (!options.point_id.empty()) {
    const bool is_elsewhere = !options.points.empty() && !find_column(table, options.point_id);
    const Column chosen =
        chosen_column(is_elsewhere ? reader.table(Side::points) : table, options.point_id, "--point-id");
    if (!is_elsewhere) id = chosen;
  }
  Numbering ranges;
  const std::vector<NumberColumn> columns = range_columns(table, id, reader, ranges);
  std::vector<std::vector<Index>> reached(table.row_count());
  reader.numbers(table, columns, [&](std::size_t row, std::span<const double> values) {
    for (; !values.empty(); values = values.subspan(columns.size()), ++row) {
      reached[row].clear();
      for (Index range = 0; range < columns.size(); ++range) {
        if (values[range] <= reach) reached[row].push_back(range);
      }
    }
  });
  ids_in(table, id, reader);  // A point has one row.
  ListedPoints points(reader, table, id);

  std::vector<Pair> pairs;
  for (std::size_t row = 0; row < reached.size(); ++row) {
    for (const Index range : reached[row]) pairs.push_back({.point = points.point_of(row), .range = range});
  }
  dataset.range_ids = ranges.ids();
  dataset.ranges_source = fmt::format("{}; id: the header; {} at most {} apart", table.name(),
                                      counted(pairs.size(), "pair"), reach);
  points.finish(pairs, {}, dataset);
}

}  // namespace maxexposure

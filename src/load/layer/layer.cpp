#include "load/layer/layer.hpp"

#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "load/checks/checks.hpp"
#include "load/source/ids.hpp"
#include "load/source/left_out.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

std::optional<Grouping> grouping_of(Table& table, const Source& source) {
  if (!source.group_by.empty()) return Grouping(table, source);
  if (!table.origin.file) return std::nullopt;
  if (!source.id.empty()) {
    throw UsageError(fmt::format("{} does not go with a folder, whose files give the ids; see {}",
                                 source.flag("id"), source.flag("group_by")));
  }
  return Grouping(table, *table.origin.file);
}

RowIds read_groups(const Table& table, const Grouping& grouping, Notes& notes) {
  Numbering groups;
  std::vector<Index> of_row(table.row_count());
  Row cells(table);
  for (std::size_t row = 0; row < of_row.size(); ++row)
    of_row[row] = groups.number_of(grouping.id_of(cells.seek(row)));
  check_lookalikes(groups.ids(), table, notes);
  return {.ids = groups.ids(),
          .of_row = std::move(of_row),
          .columns = grouping.id_columns(),
          .description = fmt::format("{} {}", counted(table.row_count(), "row"), grouping.description())};
}

RowIds read_own_ids(Table& table, std::optional<Column> chosen, const Role& role, Notes& notes) {
  Ids ids = chosen ? ids_in(table, *chosen) : usual_ids(table, notes);
  RowIds rows{.ids = std::move(ids.values), .description = "id: " + ids.description};
  if (ids.column) {
    rows.columns = {*ids.column};
    table.fields[*ids.column].is_used = true;
  }
  if (!chosen && (!ids.column || table.fields[*ids.column].is_feature_id)) {
    check_numeric_ids(table, role,
                      ids.column ? "the file's own " + ids.description : "the numbers of the rows", notes);
  }
  return rows;
}

}  // namespace

RowIds read_row_ids(Table& table, const Source& source, const Reader& reader) {
  if (source.is_one_thing) {
    Kept kept = table.drop_bad_rows();
    return {.ids = {table.name()}, .of_row = std::vector<Index>(table.row_count()), .kept = std::move(kept)};
  }
  const std::optional<Grouping> grouping = grouping_of(table, source);
  const std::optional<Column> id = chosen_id_column(table, source);
  if (grouping)
    for_each_row(table, reader.row_options(), [&](const Row& row) { std::ignore = grouping->id_of(row); });
  if (id && !grouping) reject_empty_ids(table, *id, reader);
  Kept kept = table.drop_bad_rows();

  RowIds rows = grouping ? read_groups(table, *grouping, reader.notes())
                         : read_own_ids(table, id, source.role, reader.notes());
  rows.description = fmt::format("{}{}; {}", table.name(), table.origin.remarks, rows.description);
  rows.kept = std::move(kept);
  if (source.lists_left_out) {
    const bool is_by_column = !grouping && !rows.columns.empty();
    list_left_out(table, is_by_column ? Grouping(table, rows.columns[0]) : grouping, reader);
  }
  return rows;
}

Layer read_layer(const ShapeColumns& columns, const Claim& claim, const Reader& reader) {
  Layer layer{.shapes = columns.read(claim), .rows = read_row_ids(columns.table(), columns.source(), reader)};
  std::visit([&](auto& each) { layer.rows.kept.apply(each); }, layer.shapes.ranges);
  layer.rows.kept.apply(layer.shapes.centres);
  return layer;
}

}  // namespace maxexposure

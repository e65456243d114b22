// Sorts the points by a column, so that any answer can be split by it.
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"
#include "table/row.hpp"

namespace maxexposure {
namespace {

/// In a table of pairs a point has many rows.
void check_rows_agree(const Records& records, Column column) {
  const Table& table = *records.table;
  std::unordered_map<std::string, std::pair<std::string, std::size_t>> firsts;
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string id = cells.seek(row)[records.id_columns[0]].text();
    const std::string value = cells[column].text();
    const auto& [first, first_row] = firsts.try_emplace(id, value, row).first->second;
    if (value == first) continue;
    table.fail(row, column,
               fmt::format("point {} has {} here, but {} in {}; --by needs one value for each point",
                           in_quotes(id), in_quotes(value), in_quotes(first), table.where(first_row)));
  }
}

}  // namespace

void split_by(Dataset& dataset, const std::string& column) {
  const Sources& sources = sources_of(dataset);
  require_points(dataset);
  const bool is_by_areas = sources.districts.table != nullptr;
  const Records& records = is_by_areas ? sources.districts : sources.points;
  if (!records.table) {
    throw UsageError(
        "--by needs a column of the points, and this input has none; give a table of POINTS, or --by-areas");
  }
  const Table& table = *records.table;
  const Column chosen = chosen_column(table, column, "--by");
  Districts districts{.column = table.fields[chosen].name, .values = {}, .of_point = {}};
  std::unordered_map<std::string, Index> numbers;
  Row cells(table);
  // A district is no id, so the points whose look-up gave #N/A are one like any other.
  const auto value_in = [&](std::size_t row) {
    const Cell cell = cells.seek(row)[chosen];
    return cell.is_error() ? cell.text() : cells.known_text(chosen);
  };
  const auto value_of = [&](std::size_t point) {
    if (!is_by_areas) return value_in(records.row_of(point));
    const Index row = sources.district_of_point[point];
    return row == Sources::kNoDistrict ? "" : value_in(row);
  };
  try {
    for (std::size_t point = 0; point < dataset.coverage.point_count(); ++point) {
      const auto [found, is_new] = numbers.try_emplace(value_of(point), numbers.size());
      if (is_new) districts.values.push_back(found->first);
      districts.of_point.push_back(found->second);
    }
    if (!records.rows.empty() && !records.id_columns.empty()) check_rows_agree(records, chosen);
  } catch (const BadRow& bad) {
    table.fail(table.describe(bad.fault));
  }
  dataset.districts = std::make_shared<const Districts>(std::move(districts));
}

}  // namespace maxexposure

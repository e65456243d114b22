#include "load/ids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "table/columns.hpp"
#include "text/degrees.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

struct Clash {
  std::size_t row;
  std::optional<std::size_t> earlier_row;  // None where the id is empty.
};

std::optional<Clash> first_clash(const std::vector<std::string>& ids) {
  // An open table of rows plus one. A map would spend most of its time on a node for each id.
  std::vector<std::size_t> slots(std::bit_ceil(2 * ids.size()));
  const std::size_t mask = slots.size() - 1;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (ids[row].empty()) return Clash{.row = row, .earlier_row = std::nullopt};
    std::size_t slot = std::hash<std::string>()(ids[row]) & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (ids[slots[slot] - 1] == ids[row]) return Clash{.row = row, .earlier_row = slots[slot] - 1};
    }
    slots[slot] = row + 1;
  }
  return std::nullopt;
}

/// Most columns that are no ids show it in their first rows, which saves a pass over the rest.
bool clashes_early(const Table& table, Column column) {
  constexpr std::size_t kSampleSize = 1024;
  std::vector<std::string> values;
  Record record;
  for (std::size_t row = 0; row < std::min(table.row_count(), kSampleSize); ++row) {
    table.read(row, record);
    values.push_back(record.cells[column].text());
  }
  return first_clash(values).has_value();
}

constexpr int kNoIdName = 4;

/// Lower for a name that more surely means an id.
int rank_of(const std::string& name) {
  constexpr auto kAlike = std::to_array<std::string_view>(
      {"geoid", "fid", "gid", "uid", "uuid", "objectid", "code", "key", "label"});
  const std::string key = key_of(name);
  if (key == "id") return 0;
  if (key == "name") return 1;
  if (key.ends_with("_id") || key.ends_with("_name")) return 2;
  return std::ranges::find(kAlike, key) != kAlike.end() ? 3 : kNoIdName;
}

}  // namespace

Ids ids_in(const Table& table, Column column, const Reader& reader) {
  Ids ids{.values = std::vector<std::string>(table.row_count()),
          .column = column,
          .source = name_of(table, column)};
  for_each_row(table, reader.row_options(), [&](std::size_t row, const Record& record) {
    ids.values[row] = record.cells[column].text();
    if (ids.values[row].empty()) table.reject(row, column, "the id is empty");
  });
  if (const std::optional<Clash> clash = first_clash(ids.values)) {
    if (column == table.index()) {
      table.fail(fmt::format(
          "its index gives the ids, and {} repeats there; number the rows anew, or choose a column",
          in_quotes(ids.values[clash->row])));
    }
    table.fail(clash->row, column,
               fmt::format("the id {} repeats that of {}", in_quotes(ids.values[clash->row]),
                           table.where(clash->earlier_row.value_or(0))));
  }
  return ids;
}

Ids read_ids(const Table& table, const std::string& chosen, std::string_view option, const Reader& reader) {
  if (!chosen.empty()) return ids_in(table, chosen_column(table, chosen, option), reader);
  if (const std::optional<Column> index = table.index()) return ids_in(table, *index, reader);
  // Only a part of the points can be left with no row.
  if (table.row_count() == 0) return {};
  std::vector<Column> order(table.columns().size());
  std::iota(order.begin(), order.end(), Column{0});
  std::ranges::stable_sort(order, {}, [&](Column column) { return rank_of(table.columns()[column]); });
  Record first;
  table.read(0, first);

  for (const Column column : order) {
    const int rank = rank_of(table.columns()[column]);
    const bool is_measure = fits_any(key_of(table.columns()[column])) &&
                            (is_number(first.cells[column].raw) || parse_degrees(first.cells[column].text()));
    if (rank == kNoIdName && (is_measure || fits(key_of(table.columns()[column]), Role::polygon))) continue;
    if (rank > 0 && clashes_early(table, column)) continue;
    std::vector<std::string> values = table.texts(column);
    if (rank == kNoIdName && std::ranges::all_of(values, is_number)) continue;
    const std::optional<Clash> clash = first_clash(values);
    if (!clash) return {.values = std::move(values), .column = column, .source = name_of(table, column)};
    if (rank == 0) {
      reader.notes().push_back(
          fmt::format("{}: column {} is not used for ids, as {} {}", table.name(),
                      in_quotes(table.columns()[column]), table.where(clash->row),
                      clash->earlier_row ? "repeats " + in_quotes(values[clash->row]) : "is empty"));
    }
  }
  Ids ids{.values = {}, .source = fmt::format("the {}, from 1", table.row_noun())};
  ids.values.reserve(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row)
    ids.values.push_back(std::to_string(table.ordinal(row) + 1));
  return ids;
}

std::string label_of(const Table& table, std::size_t row, const std::string& chosen) {
  const auto best = std::ranges::min_element(table.columns(), {}, [&](const std::string& name) {
    return !chosen.empty() && key_of(name) == key_of(chosen) ? -1 : rank_of(name);
  });
  if (best == table.columns().end() || (chosen.empty() && rank_of(*best) == kNoIdName))
    return table.where(row);
  Record record;
  table.read(row, record);
  return fmt::format("{} ({})", table.where(row),
                     in_quotes(record.cells[best - table.columns().begin()].text()));
}

Grouping::Grouping(const Table& table, const std::string& chosen) : table_(table) {
  for (const std::string& name : find_column(table, chosen) ? std::vector{chosen} : split_list(chosen)) {
    columns_.push_back(chosen_column(table, name, "--group-by"));
  }
}

std::string Grouping::id_of(std::size_t row, const Record& record) const {
  std::string id;
  for (const Column column : columns_) {
    if (record.cells[column].raw.empty())
      table_.reject(row, column, "the cell is empty, so the row is in no group");
    if (!id.empty()) id += '/';
    for (const char c : record.cells[column].text()) {
      // Else "a/b" with "c" would be one group with "a" and "b/c".
      if (columns_.size() > 1 && (c == '/' || c == '\\')) id += '\\';
      id += c;
    }
  }
  return id;
}

std::string Grouping::source() const {
  std::string names;
  for (const Column column : columns_) names += (names.empty() ? "" : ", ") + name_of(table_, column);
  return "grouped by " + names;
}

}  // namespace maxexposure

#include "io/ids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "io/columns.hpp"
#include "io/number.hpp"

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

Ids ids_in(const Table& table, Column column) {
  Ids ids{.values = table.texts(column), .source = name_of(table, column)};
  if (const std::optional<Clash> clash = first_clash(ids.values)) {
    table.fail(clash->row, column,
               clash->earlier_row
                   ? fmt::format("the id {} repeats that of row {}", in_quotes(ids.values[clash->row]),
                                 table.row_number(*clash->earlier_row))
                   : "the id is empty");
  }
  return ids;
}

Ids read_ids(const Table& table, const std::string& chosen, std::string_view option, Notes& notes) {
  if (!chosen.empty()) return ids_in(table, chosen_column(table, chosen, option));
  std::vector<Column> order(table.columns().size());
  std::iota(order.begin(), order.end(), Column{0});
  std::ranges::stable_sort(order, {}, [&](Column column) { return rank_of(table.columns()[column]); });
  Record first;
  table.read(0, first);

  for (const Column column : order) {
    const int rank = rank_of(table.columns()[column]);
    const bool is_measure = fits_any(key_of(table.columns()[column])) && is_number(first.cells[column].raw);
    if (rank == kNoIdName && (is_measure || fits(key_of(table.columns()[column]), Role::polygon))) continue;
    std::vector<std::string> values = table.texts(column);
    if (rank == kNoIdName && std::ranges::all_of(values, is_number)) continue;
    const std::optional<Clash> clash = first_clash(values);
    if (!clash) return {.values = std::move(values), .source = name_of(table, column)};
    if (rank == 0) {
      notes.push_back(
          fmt::format("{}: column {} is not used for ids, as row {} {}", table.name(),
                      in_quotes(table.columns()[column]), table.row_number(clash->row),
                      clash->earlier_row ? "repeats " + in_quotes(values[clash->row]) : "is empty"));
    }
  }
  Ids ids{.values = {}, .source = "the row, from 1"};
  for (std::size_t row = 1; row <= table.row_count(); ++row) ids.values.push_back(std::to_string(row));
  return ids;
}

}  // namespace maxexposure

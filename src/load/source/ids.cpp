#include "load/source/ids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <functional>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "load/source/id_looks.hpp"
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

/// Whether its name and its first value show that it measures something, or holds a geometry.
bool has_other_use(const Field& field, const Cell& first) {
  const std::string key = key_of(field.name);
  return fits(key, ColumnRole::polygon) ||
         (fits_any(key) && (first.is_numeric() || parse_degrees(first.text())));
}

/// Those that may do, the likeliest first. Most columns that are no ids show it in their first rows, which
/// saves a pass over the rest.
std::vector<Column> likely_ids(const Table& table, bool are_named) {
  constexpr std::size_t kSampleSize = 1024;
  Row first(table);
  first.seek(0);
  std::vector<Column> columns = all_columns(table);
  std::erase_if(columns, [&](Column column) {
    const Field& field = table.fields[column];
    return field.is_described || are_named != (rank_of(field.name) != kNoIdName) ||
           (!are_named && has_other_use(field, first[column]));
  });
  std::vector<std::pair<int, Column>> order;
  for_each_column(table, columns, kSampleSize, [&](Column column, std::vector<std::string>& values) {
    const int rank = rank_of(table.fields[column].name);
    if (rank > 0 && first_clash(values)) return true;
    // Such a column has text further down, if anywhere.
    const bool are_numbers = std::ranges::all_of(values, is_number);
    // What is called "id" or "name" is one, whatever it holds.
    const IdLook look = are_numbers || rank < 2 ? IdLook::name : look_of_ids(values);
    if (look == IdLook::unreadable || (!are_named && look == IdLook::remark)) return true;
    if (!are_named && are_numbers && values.size() == table.row_count()) return true;
    order.emplace_back(are_named ? rank : static_cast<int>(look), column);
    return true;
  });
  std::ranges::sort(order);
  columns.clear();
  for (const auto& [rank, column] : order) columns.push_back(column);
  return columns;
}

std::optional<Ids> first_ids(const Table& table, bool are_named, Notes& notes) {
  std::optional<Ids> ids;
  const auto try_column = [&](Column column, std::vector<std::string>& values) {
    if (!are_named && std::ranges::all_of(values, is_number)) return true;
    const std::string& name = table.fields[column].name;
    const std::optional<Clash> clash = first_clash(values);
    if (!clash) {
      ids = Ids{.values = std::move(values), .column = column, .description = name_of(table, column)};
    } else if (rank_of(name) == 0) {
      notes.push_back(
          fmt::format("{}: column {} is not used for ids, as {} {}", table.name(), in_quotes(name),
                      table.where(clash->row),
                      clash->earlier_row ? "repeats " + in_quotes(values[clash->row]) : "is empty"));
    }
    return !ids;
  };
  for_each_column(table, likely_ids(table, are_named), table.row_count(), try_column);
  return ids;
}

}  // namespace

bool are_ids(const std::vector<std::string>& values) { return !first_clash(values); }

std::optional<Column> chosen_id_column(const Table& table, const Source& source) {
  return source.id.empty() ? table.origin.index : chosen_column(table, source.id, source.flag("id"));
}

void reject_empty_ids(Table& table, Column column, const Reader& reader) {
  table.fields[column].is_used = true;
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    if (!row[column].is_stored_number() && row.known_text(column).empty())
      table.reject(row.number(), column, "the id is empty");
  });
}

Ids ids_in(const Table& table, Column column) {
  Ids ids{.values = texts_of(table, column), .column = column, .description = name_of(table, column)};
  const std::optional<Clash> clash = first_clash(ids.values);
  if (!clash) return ids;
  if (!clash->earlier_row) table.reject(clash->row, column, "the id is empty");
  if (column == table.origin.index) {
    table.fail(
        fmt::format("its index gives the ids, and {} repeats there; number the rows anew, or choose a column",
                    in_quotes(ids.values[clash->row])));
  }
  table.fail(clash->row, column,
             fmt::format("the id {} repeats that of {}", in_quotes(ids.values[clash->row]),
                         table.where(*clash->earlier_row)));
}

Ids numbered_ids(const Table& table) {
  Ids ids{.values = {}, .description = fmt::format("the {}, from 1", table.origin.row_noun)};
  ids.values.reserve(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row)
    ids.values.push_back(std::to_string(table.ordinal(row) + 1));
  return ids;
}

Ids usual_ids(const Table& table, Notes& notes) {
  if (table.origin.index) return ids_in(table, *table.origin.index);
  // Only a part of the points can be left with no row.
  if (table.row_count() == 0) return {};
  for (const bool are_named : {true, false}) {
    if (std::optional<Ids> ids = first_ids(table, are_named, notes)) return std::move(*ids);
  }
  return numbered_ids(table);
}

std::string label_of(const Table& table, std::size_t row, const std::string& chosen) {
  const auto best = std::ranges::min_element(table.fields, {}, [&](const Field& field) {
    if (!chosen.empty() && key_of(field.name) == key_of(chosen)) return -1;
    return field.is_described ? kNoIdName : rank_of(field.name);
  });
  if (best == table.fields.end() || (chosen.empty() && rank_of(best->name) == kNoIdName))
    return table.where(row);
  return fmt::format("{} ({})", table.where(row),
                     in_quotes(text_at(table, row, best - table.fields.begin())));
}

Grouping::Grouping(Table& table, const Source& source) : table_(table) {
  constexpr std::size_t kMostDigits = 18;
  const std::string& chosen = source.group_by;
  for (const std::string& name : find_column(table, chosen) ? std::vector{chosen} : split_list(chosen)) {
    const std::size_t slash = find_column(table, name) ? std::string::npos : name.rfind('/');
    const std::string digits = slash == std::string::npos ? "" : name.substr(slash + 1);
    const std::uint64_t divisor = is_digits(digits) && digits.size() <= kMostDigits ? std::stoull(digits) : 0;
    columns_.push_back(
        chosen_column(table, divisor > 0 ? name.substr(0, slash) : name, source.flag("group_by")));
    divisors_.push_back(divisor);
  }
  // One of several may still split the rows into classes, as the operator does in "net,cell".
  if (columns_.size() == 1) table.fields[columns_[0]].is_used = true;
}

Grouping::Grouping(Table& table, Column column) : table_(table), columns_{column}, divisors_{0} {
  table.fields[column].is_used = true;
}

std::vector<Column> Grouping::id_columns() const {
  return std::ranges::max(divisors_) == 0 ? columns_ : std::vector<Column>();
}

std::string Grouping::value_in(const Row& row, std::size_t key) const {
  const Column column = columns_[key];
  std::string text = row.known_text(column);
  if (text.empty()) table_.reject(row.number(), column, "the cell is empty, so the row is in no group");
  if (divisors_[key] == 0) return text;
  std::uint64_t number = 0;
  const char* const end = text.data() + text.size();
  if (const auto [last, error] = std::from_chars(text.data(), end, number);
      last != end || error != std::errc())
    table_.reject(row.number(), column, in_quotes(text) + " is no whole number to divide");
  return std::to_string(number / divisors_[key]);
}

std::string Grouping::id_of(const Row& row) const {
  std::string id;
  for (std::size_t key = 0; key < columns_.size(); ++key) {
    const std::string text = value_in(row, key);
    if (!id.empty()) id += '/';
    for (const char c : text) {
      // Else "a/b" with "c" would be one group with "a" and "b/c".
      if (columns_.size() > 1 && (c == '/' || c == '\\')) id += '\\';
      id += c;
    }
  }
  return id;
}

std::string Grouping::description() const {
  std::string names;
  for (std::size_t key = 0; key < columns_.size(); ++key) {
    names += (key == 0 ? "" : ", ") + name_of(table_, columns_[key]);
    if (divisors_[key] > 0) names += fmt::format("/{}", divisors_[key]);
  }
  return "grouped by " + names;
}

}  // namespace maxexposure

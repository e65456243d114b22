#include "table/join.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "table/columns.hpp"

namespace maxexposure {
namespace {

/// The US Census Bureau's tables have 1400000US06075010100 where its shapes have 06075010100.
std::string without_census_prefix(const std::string& key) {
  const std::size_t at = key.find("US");
  const bool has_prefix =
      (at == 5 || at == 7) && is_digits(key.substr(0, 3)) && is_digits(key.substr(at + 2));
  return has_prefix ? key.substr(at + 2) : key;
}

/// What is left of a key that a spreadsheet took for a number, or that was typed in another case.
std::string loosely(const std::string& text) {
  std::string key = key_of(text.ends_with(".0") ? text.substr(0, text.size() - 2) : text);
  return key.erase(0, key.find_first_not_of('0'));
}

/// Which rows of the second table have which key.
class KeyIndex {
 public:
  KeyIndex(const Table& other, Column column) : other_(other), column_(column), keys_(other.row_count()) {
    Row cells(other);
    for (std::size_t row = 0; row < other.row_count(); ++row) {
      keys_[row] = without_census_prefix(cells.seek(row).known_text(column));
      if (keys_[row].empty()) continue;
      const auto [first, is_new] = rows_.try_emplace(keys_[row], row);
      if (!is_new) repeats_.try_emplace(first->second, row);
    }
    for (const Table& unchosen : other.set_aside.unchosen) {
      for (const std::string& key : texts_of(unchosen, column)) unchosen_.insert(without_census_prefix(key));
    }
  }

  [[nodiscard]] std::size_t partner_of(const std::string& key) const {
    const auto found = rows_.find(key);
    if (found == rows_.end()) return kNoRow;
    if (const auto repeat = repeats_.find(found->second); repeat != repeats_.end()) {
      other_.fail(repeat->second, column_,
                  fmt::format("the key {} repeats that of {}, and a join needs one row for each",
                              in_quotes(key), other_.where(found->second)));
    }
    return found->second;
  }
  [[nodiscard]] bool is_unchosen(const std::string& key) const { return unchosen_.contains(key); }
  [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }

 private:
  const Table& other_;
  Column column_;
  std::vector<std::string> keys_;
  std::unordered_map<std::string, std::size_t> rows_;
  std::unordered_map<std::size_t, std::size_t> repeats_;
  std::unordered_set<std::string> unchosen_;
};

std::string likely_cause(const std::vector<std::string>& lone, const std::vector<std::string>& spare) {
  std::unordered_map<std::string, const std::string*> loose;
  for (const std::string& key : spare) loose.emplace(loosely(key), &key);
  for (const std::string& key : lone) {
    const auto twin = loose.find(loosely(key));
    if (twin == loose.end() || twin->first.empty()) continue;
    return fmt::format("; keys are compared as text, so {} is not {}{}", in_quotes(key),
                       in_quotes(*twin->second),
                       key[0] == '0' || twin->second->starts_with('0')
                           ? ": a spreadsheet drops leading zeros unless the column is imported as text"
                           : "");
  }
  return "";
}

/// Without those that only repeat a column of the same name, such as the key.
std::vector<Column> new_columns(const Table& table, const Table& other, JoinKeys keys,
                                std::span<const std::size_t> partners) {
  std::unordered_map<std::string, Column> names;
  for (Column column = 0; column < table.width(); ++column)
    names.emplace(key_of(table.fields[column].name), column);
  std::vector<std::pair<Column, Column>> repeats;  // Of the other table's columns, as far as is known.
  for (Column column = 0; column < other.width(); ++column) {
    if (const auto namesake = names.find(key_of(other.fields[column].name)); namesake != names.end())
      repeats.emplace_back(column, namesake->second);
  }
  Row own(table);
  Row theirs(other);
  for (std::size_t row = 0; row < partners.size() && !repeats.empty(); ++row) {
    if (partners[row] == kNoRow) continue;
    own.seek(row);
    theirs.seek(partners[row]);
    std::erase_if(repeats, [&](auto pair) { return theirs[pair.first].text() != own[pair.second].text(); });
  }
  std::vector<Column> columns = all_columns(other);
  std::erase_if(columns, [&](Column column) {
    const bool is_count = other.fields[column].is_feature_id || column == other.origin.index;
    return is_count || column == keys.other ||
           std::ranges::binary_search(repeats, column, {}, &std::pair<Column, Column>::first);
  });
  return columns;
}

}  // namespace

JoinKeys join_keys(const Table& table, const Table& other, const std::string& chosen,
                   std::string_view option) {
  if (!chosen.empty()) {
    const auto [own, theirs] = split_pair(chosen);
    return {.own = chosen_column(table, own, option), .other = chosen_column(other, theirs, option)};
  }
  std::unordered_set<std::string> own_keys;  // They spare a search of the first table for each other column.
  for (const Field& field : table.fields) own_keys.insert({key_of(field.name), key_of(field.label)});
  std::vector<JoinKeys> shared;
  std::vector<JoinKeys> described;
  for (Column column = 0; column < other.width() && shared.size() < 2; ++column) {
    const Field& field = other.fields[column];
    if (field.name.empty() || field.is_feature_id || !own_keys.contains(key_of(field.name))) continue;
    const std::optional<Column> own = find_column(table, field.name);
    if (!own) continue;
    (field.is_described || table.fields[*own].is_described ? described : shared)
        .push_back({.own = *own, .other = column});
  }
  if (shared.empty()) shared = std::move(described);
  if (shared.size() == 1) return shared[0];
  fail_missing(other, fmt::format("{}column that {} has too", shared.empty() ? "" : "single ", table.name()),
               fmt::format("name the key with {} A=B, where A is the column of {}", option, table.name()));
}

void join(Table& table, const Table& other, JoinKeys keys, const RowOptions& options, Notes& notes) {
  constexpr std::size_t kMostNamed = 3;
  const KeyIndex index(other, keys.other);
  table.fields[keys.own].is_used = true;
  std::vector<std::string> own(table.row_count());
  for_each_row(table, options,
               [&](const Row& row) { own[row.number()] = without_census_prefix(row.known_text(keys.own)); });
  table.drop_bad_rows().apply(own);

  std::vector<char> is_chosen(own.size(), 1);
  std::vector<char> is_taken(other.row_count());
  std::vector<std::size_t> partners;
  std::vector<std::string> lone;
  for (std::size_t row = 0; row < own.size(); ++row) {
    const std::size_t partner = index.partner_of(own[row]);
    if (partner == kNoRow && index.is_unchosen(own[row])) {
      is_chosen[row] = 0;
      continue;
    }
    partners.push_back(partner);
    partner == kNoRow ? lone.push_back(own[row]) : void(is_taken[partner] = 1);
  }
  // A row that was passed over has not lost its partner.
  std::unordered_set<std::string> passed_over;
  for (const Table& unchosen : table.set_aside.unchosen) {
    for (std::size_t row = 0; row < unchosen.row_count() && keys.own < unchosen.width(); ++row)
      passed_over.insert(without_census_prefix(text_at(unchosen, row, keys.own)));
  }
  std::vector<std::string> spare;
  for (std::size_t row = 0; row < is_taken.size(); ++row) {
    if (is_taken[row] == 0 && !passed_over.contains(index.keys()[row])) spare.push_back(index.keys()[row]);
  }
  table.set_aside.unchosen.push_back(table.keep_rows(is_chosen));

  const std::string own_name = name_of(table, keys.own);
  const std::string other_name = name_of(other, keys.other);
  if (lone.size() == partners.size() && !table.origin.may_be_part) {
    table.fail(fmt::format("no {} has a partner in {}: its {} has {}, and {} there has {}{}",
                           table.origin.row_noun, other.name(), own_name, quoted_list(own, kMostNamed),
                           other_name, quoted_list(index.keys(), kMostNamed), likely_cause(lone, spare)));
  }
  if (!lone.empty()) {
    notes.push_back(fmt::format("{}: no partner in {} for {}: {}{}", table.name(), other.name(),
                                counted(lone.size(), table.origin.row_noun), quoted_list(lone, kMostNamed),
                                likely_cause(lone, spare)));
  }
  if (!spare.empty()) {
    notes.push_back(fmt::format("{}: {} {} for {}: {}", other.name(), kLeftOver, table.name(),
                                counted(spare.size(), other.origin.row_noun),
                                quoted_list(spare, kMostNamed)));
  }
  table.attach(other, new_columns(table, other, keys, partners), partners);
  table.origin.remarks += fmt::format("; joined with {} on {}{}{}", other.name(), own_name,
                                      own_name == other_name ? "" : " = " + other_name, other.origin.remarks);
}

}  // namespace maxexposure

// The ids of a table's rows. They are text, and come back as typed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "load/source/reader.hpp"

namespace maxexposure {

struct Ids {
  std::vector<std::string> values;
  std::optional<Column> column = {};
  std::string description = {};
};

/// Whether none is empty, and none repeats.
bool are_ids(const std::vector<std::string>& values);

/// The column that the source names, if any, or a data frame's index.
std::optional<Column> chosen_id_column(const Table& table, const Source& source);
void reject_empty_ids(Table& table, Column column, const Reader& reader);

// These take a table without bad rows.

/// Throws InputError for an id that repeats.
Ids ids_in(const Table& table, Column column);
/// The rows' numbers from 1.
Ids numbered_ids(const Table& table);
/// From a data frame's index; else from the first column that is unique among "id", "name" and the like, and
/// then among the columns of text; else the rows' numbers. A column that no person could read is passed over,
/// and so is one from a description.
Ids usual_ids(const Table& table, Notes& notes);

/// Such as `feature 3 ("north")`, by the column `chosen` or the likeliest.
std::string label_of(const Table& table, std::size_t row, const std::string& chosen);

/// Numbers ids in the order in which they first appear.
class Numbering {
 public:
  Index number_of(const std::string& id) {
    const auto [found, is_new] = numbers_.try_emplace(id, static_cast<Index>(ids_.size()));
    if (is_new) ids_.push_back(id);
    return found->second;
  }
  [[nodiscard]] bool has(const std::string& id) const { return numbers_.contains(id); }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::unordered_map<std::string, Index> numbers_;
  std::vector<std::string> ids_;
};

/// The columns of --group-by and its twins. Rows with the same values in them are one thing. "cell/256" takes
/// the whole part of that quotient.
class Grouping {
 public:
  Grouping(Table& table, const Source& source);
  Grouping(Table& table, Column column);

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// The same, if their cells are the values.
  [[nodiscard]] std::vector<Column> id_columns() const;
  /// The values between slashes. Rejects a row in which one is empty.
  [[nodiscard]] std::string id_of(const Row& row) const;
  [[nodiscard]] std::string description() const;

 private:
  [[nodiscard]] std::string value_in(const Row& row, std::size_t key) const;

  const Table& table_;
  std::vector<Column> columns_;
  std::vector<std::uint64_t> divisors_;  // For each column, or 0.
};

}  // namespace maxexposure

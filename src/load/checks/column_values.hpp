// Which rows of a table have the same value, column by column.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "load/checks/doubt.hpp"
#include "table/table.hpp"

namespace maxexposure {

/// Values are numbered in the order in which they first come. An empty cell is one too, and a code counts as
/// its name.
struct ColumnValues {
  Column column = 0;
  std::vector<Index> of_row = {};
  std::vector<std::string> texts = {};   // Of each value,
  std::vector<std::size_t> counts = {};  // and how many rows have it.
  std::vector<double> numbers = {};      // Of each value, or empty unless all that are filled are numbers.

  [[nodiscard]] std::size_t distinct() const { return texts.size(); }
  [[nodiscard]] const std::string& text(std::size_t row) const { return texts[of_row[row]]; }
  [[nodiscard]] double number(std::size_t row) const { return numbers[of_row[row]]; }
  [[nodiscard]] bool agree(const Rows& rows) const;
  [[nodiscard]] Rows rows_with(Index value) const;
  /// The sets of two rows or more that have the same filled value.
  [[nodiscard]] std::vector<Rows> repeats() const;
};

/// Those that have been given no meaning.
std::vector<Column> unused_columns(const Table& table);
/// The same, and those that have only a test that leaves some values out.
std::vector<Column> unsettled_columns(const Table& table);

/// Those that may say which facility a row belongs to, or some dozens of them. Any with the name of a key
/// come first, so that advice prefers them.
std::vector<Column> likely_keys(const Table& table);

/// In one pass, which ends once no column is left. It leaves out a column with more values than `most`, or
/// with a cell too long to be a name.
std::vector<ColumnValues> values_of(const Table& table, std::span<const Column> columns,
                                    std::size_t most = SIZE_MAX);

inline constexpr std::size_t kFewValues = 100;
/// The unsettled columns with that many at most.
std::vector<ColumnValues> few_valued_columns(const Table& table);
/// The same for a table that may be too long to read again. It has only the columns that are likely in a
/// sample of its rows.
std::vector<ColumnValues> few_valued_columns(const Table& table, const Rows& sample,
                                             const std::function<bool(const ColumnValues&)>& is_likely);

Rows all_rows(std::size_t row_count);
/// At most this many rows, spread evenly. Their step is a prime, so that it does not fall in with a period of
/// the rows.
Rows sample_of(std::size_t row_count, std::size_t most);

/// In quotation marks that any shell takes, and never cut short.
std::string as_argument(std::string_view text);
/// As in --range-where 'status!=closed', ready for a shell.
std::string test_text(const std::string& flag, const std::string& column, std::string_view relation,
                      std::span<const std::string> values);
/// With all the digits of a cell's value, since a rounded one would keep other rows.
std::string test_text(const std::string& flag, const std::string& column, std::string_view relation,
                      double value);

/// Whether four in five do, and there are any. Real files have a few rows that break each pattern.
template <class Item, class Holds>
bool is_usual(const std::vector<Item>& items, const Holds& holds) {
  return !items.empty() && 5 * std::ranges::count_if(items, holds) >= 4 * std::ssize(items);
}

/// The rows' own names, by which two facilities on one site differ from two rows of one.
class OwnNames {
 public:
  /// It takes the columns of text in which nearly every row differs.
  explicit OwnNames(std::span<const ColumnValues> columns);

  /// Those columns without their digits: "Alder 5 min" and "Alder 10 min" have one stem, and so do any two
  /// dates.
  [[nodiscard]] const std::vector<ColumnValues>& stems() const { return stems_; }
  /// Whether their names differ in more than numbers.
  [[nodiscard]] bool tell_apart(const Rows& rows) const;

 private:
  std::vector<ColumnValues> stems_;
  std::vector<std::size_t> of_words_;  // Those of them that are no codes.
};

}  // namespace maxexposure

#include "load/checks/column_values.hpp"

#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "table/row.hpp"
#include "table/vocabulary.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

/// Gathers one column.
class ValueNumbers {
 public:
  explicit ValueNumbers(Column column) : values_{.column = column} {}

  [[nodiscard]] const ColumnValues& values() const { return values_; }

  void add(std::string_view text) {
    const Index value = number_of(text);
    values_.of_row.push_back(value);
    ++values_.counts[value];
  }

  ColumnValues take() && {
    for (const std::string& text : values_.texts) {
      std::optional<double> number = text.empty() ? std::nan("") : parse_number(text, DecimalMark::point);
      if (!number) number = parse_number(text, DecimalMark::comma);
      if (!number) {
        values_.numbers.clear();
        break;
      }
      values_.numbers.push_back(*number);
    }
    return std::move(values_);
  }

 private:
  Index number_of(std::string_view text) {
    constexpr std::size_t kFew = 8;  // These are quicker to compare than to hash.
    const auto size = static_cast<Index>(values_.distinct());
    for (Index value = 0; value < size && value < kFew; ++value) {
      if (values_.texts[value] == text) return value;
    }
    const Index value = size < kFew ? size : later_.try_emplace(std::string(text), size).first->second;
    if (value == size) {
      values_.texts.emplace_back(text);
      values_.counts.push_back(0);
    }
    return value;
  }

  ColumnValues values_;
  std::unordered_map<std::string, Index> later_;
};

/// A UUID, a hash or a colour, which a program gave the row.
bool is_machine_made(std::string_view text) {
  constexpr std::size_t kLeastHash = 16;
  return (text.size() >= kLeastHash || text.starts_with('#')) &&
         text.find_first_not_of("0123456789abcdefABCDEF-{}#") == std::string_view::npos;
}

std::string stem_of(std::string_view text) {
  std::string stem;
  for (const char letter : text) {
    if (static_cast<unsigned char>(letter) >= 'A') stem += letter;
  }
  return stem;
}

std::string in_single_quotes(std::string_view text) {
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? std::string(R"('\'')") : std::string(1, letter);
  return quoted + '\'';
}

ColumnValues stems_of(const ColumnValues& values) {
  ValueNumbers stems(values.column);
  for (const Index value : values.of_row) stems.add(stem_of(values.texts[value]));
  return std::move(stems).take();
}

bool has_digit(const std::string& text) {
  return std::ranges::any_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

/// Such as a licence's "QX7A". It differs for each row, whatever the facility.
bool is_code(const std::string& text) { return text.find(' ') == std::string::npos && has_digit(text); }

bool is_prime(std::size_t number) {
  for (std::size_t factor = 2; factor * factor <= number; ++factor) {
    if (number % factor == 0) return false;
  }
  return true;
}

}  // namespace

bool ColumnValues::agree(const Rows& rows) const {
  return std::ranges::all_of(rows, [&](std::size_t row) { return of_row[row] == of_row[rows[0]]; });
}

Rows ColumnValues::rows_with(Index value) const {
  Rows rows;
  for (std::size_t row = 0; row < of_row.size(); ++row) {
    if (of_row[row] == value) rows.push_back(row);
  }
  return rows;
}

std::vector<Rows> ColumnValues::repeats() const {
  std::vector<Rows> sets(distinct());
  for (std::size_t row = 0; row < of_row.size(); ++row) {
    if (counts[of_row[row]] > 1 && !text(row).empty()) sets[of_row[row]].push_back(row);
  }
  std::erase_if(sets, [](const Rows& rows) { return rows.empty(); });
  return sets;
}

std::vector<Column> unused_columns(const Table& table) {
  std::vector<Column> columns;
  for (Column column = 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    if (!field.is_used && !field.is_feature_id && column != table.origin.index) columns.push_back(column);
  }
  return columns;
}

std::vector<Column> unsettled_columns(const Table& table) {
  std::vector<Column> columns = unused_columns(table);
  for (Column column = 0; column < table.width(); ++column) {
    if (table.fields[column].is_used && table.fields[column].is_sifted) columns.push_back(column);
  }
  return columns;
}

std::vector<Column> likely_keys(const Table& table) {
  constexpr std::size_t kMostKeys = 60;
  std::vector<std::pair<int, Column>> ranked;
  for (Column column = 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    if (field.is_feature_id) continue;
    const int rank = suggests_identity(field.name) ? 1 : 2;
    ranked.emplace_back(suggests_facility(field.name) ? 0 : rank, column);
  }
  std::ranges::sort(ranked);
  std::vector<Column> columns;
  for (const auto& [rank, column] : std::span(ranked).first(std::min(ranked.size(), kMostKeys)))
    columns.push_back(column);
  return columns;
}

std::vector<ColumnValues> values_of(const Table& table, std::span<const Column> columns, std::size_t most) {
  constexpr std::size_t kLongestName = 200;
  std::vector<ValueNumbers> open(columns.begin(), columns.end());
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && !open.empty(); ++row) {
    cells.seek(row);
    std::erase_if(open, [&](ValueNumbers& each) {
      const Cell cell = cells[each.values().column];
      if (cell.raw.size() > kLongestName) return true;
      if (const std::shared_ptr<const CodeNames>& names = table.fields[each.values().column].code_names) {
        const std::string code = cell.text();
        const auto named = names->find(code);
        each.add(named == names->end() ? code : named->second);
      } else if (cell.kind == Cell::Kind::text && !cell.has_doubled_quotes) {
        each.add(cell.raw);
      } else {
        each.add(cell.text());
      }
      return each.values().distinct() > most;
    });
  }
  std::vector<ColumnValues> found;
  found.reserve(open.size());
  for (ValueNumbers& each : open) found.push_back(std::move(each).take());
  return found;
}

std::vector<ColumnValues> few_valued_columns(const Table& table) {
  return values_of(table, unsettled_columns(table), kFewValues);
}

std::vector<ColumnValues> few_valued_columns(const Table& table, const Rows& sample,
                                             const std::function<bool(const ColumnValues&)>& is_likely) {
  std::vector<Column> columns;
  for (const ColumnValues& values : few_valued_columns(table.selection(sample))) {
    if (is_likely(values)) columns.push_back(values.column);
  }
  return values_of(table, columns, kFewValues);
}

Rows all_rows(std::size_t row_count) {
  Rows rows(row_count);
  std::iota(rows.begin(), rows.end(), std::size_t{0});
  return rows;
}

Rows sample_of(std::size_t row_count, std::size_t most) {
  std::size_t step = (row_count + most - 1) / most;
  while (!is_prime(step)) ++step;
  Rows rows;
  for (std::size_t row = 0; row < row_count; row += step) rows.push_back(row);
  return rows;
}

std::string as_argument(std::string_view text) {
  const std::string shown = printable(text);
  return shown.find_first_of("\"$`\\!") == std::string::npos ? '"' + shown + '"' : in_single_quotes(shown);
}

std::string test_text(const std::string& flag, const std::string& column, std::string_view relation,
                      std::span<const std::string> values) {
  const auto is_list = [](const std::string& text) { return text.find(',') != std::string::npos; };
  if (std::ranges::any_of(values, is_list) || column.empty() ||
      column.find_first_of("=<>!") != std::string::npos)
    return flag + " with a test of that column";
  return flag + ' ' +
         in_single_quotes(printable(fmt::format("{}{}{}", column, relation, fmt::join(values, ","))));
}

std::string test_text(const std::string& flag, const std::string& column, std::string_view relation,
                      double value) {
  return test_text(flag, column, relation, std::array{fmt::format("{}", value)});
}

OwnNames::OwnNames(std::span<const ColumnValues> columns) {
  for (const ColumnValues& values : columns) {
    if (!values.numbers.empty() || values.texts.empty() || 5 * values.distinct() < 4 * values.of_row.size() ||
        is_machine_made(values.texts[0]))
      continue;
    stems_.push_back(std::ranges::any_of(values.texts, has_digit) ? stems_of(values) : values);
    if (2 * std::ranges::count_if(values.texts, is_code) < std::ssize(values.texts))
      of_words_.push_back(stems_.size() - 1);
  }
}

bool OwnNames::tell_apart(const Rows& rows) const {
  return std::ranges::any_of(of_words_, [&](std::size_t each) { return !stems_[each].agree(rows); });
}

}  // namespace maxexposure

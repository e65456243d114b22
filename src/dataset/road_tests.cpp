#include "dataset/road_tests.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dataset/records.hpp"
#include "dataset/trips.hpp"
#include "support/text.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

/// The tests, for each way to choose one column in each.
std::vector<std::vector<RowTest>> alternatives_of(const Table& table, std::span<const std::string> texts,
                                                  std::string_view flag) {
  std::vector<std::vector<RowTest>> alternatives(1);
  for (const std::string& text : texts) {
    RowTest test = RowTest::parse(text, flag);
    std::vector<std::vector<RowTest>> longer;
    for (const std::string& column :
         find_column(table, test.column) ? std::vector{test.column} : split_list(test.column)) {
      test.column = column;
      for (const std::vector<RowTest>& tests : alternatives) longer.emplace_back(tests).push_back(test);
    }
    alternatives = std::move(longer);
  }
  return alternatives;
}

/// For two tests that a user may have meant as either.
std::string advice_on_either(std::span<const RowTest> tests) {
  if (tests.size() != 2 || tests[0].column == tests[1].column || tests[0].value != tests[1].value ||
      tests[0].relation != tests[1].relation)
    return "";
  return "; all tests must hold, so for either column write " +
         in_quotes(tests[0].column + ',' + tests[1].text);
}

}  // namespace

std::vector<char> roads_where(const Dataset& dataset, std::span<const std::string> texts,
                              std::string_view flag, bool may_be_none, Notes& notes) {
  const Table& roads = *dataset.trips->road_rows;
  const std::vector<std::vector<RowTest>> alternatives = alternatives_of(roads, texts, flag);
  const std::string advice = alternatives.size() == 1 ? advice_on_either(alternatives[0]) : "";
  std::vector<char> passes(roads.row_count());
  std::optional<std::vector<std::string>> unmet;  // The listed values that no column has.
  for (const std::vector<RowTest>& tests : alternatives) {
    Table table = roads;
    table.number_rows();
    table.origin.may_be_part = may_be_none || alternatives.size() > 1 || !advice.empty();
    try {
      const std::vector<std::string> own =
          choose_rows(table, tests, {.mark = dataset.sources->common.mark, .rows = {}}, notes);
      if (!unmet) unmet = own;
      std::erase_if(*unmet, [&](const std::string& value) { return std::ranges::count(own, value) == 0; });
    } catch (const BadRow& bad) {
      table.fail(table.describe(bad.fault));
    }
    for (std::size_t row = 0; row < table.row_count(); ++row) passes[table.ordinal(row)] = 1;
  }
  if (may_be_none) return passes;
  if (std::ranges::count(passes, 1) == 0) {
    roads.fail(fmt::format("no {} passes {} {}{}", roads.origin.row_noun, flag,
                           printable(fmt::format("{}", fmt::join(texts, " and "))), advice));
  }
  if (unmet && !unmet->empty())
    notes.push_back(
        fmt::format("{} lists {}, which no road has; is it misspelt?", flag, quoted_list(*unmet, 8)));
  return passes;
}

}  // namespace maxexposure

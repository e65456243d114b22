// A table of points with several rows for each place. Rows for men and women add up, and are sound. Rows for
// several years do not, and neither does a row that is the total of the others.
#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "load/checks/column_values.hpp"
#include "load/checks/facts.hpp"

namespace maxexposure {
namespace {

/// For each of a few places, all of its rows; or nothing unless they usually have several.
std::vector<Rows> rows_of_some_places(std::span<const Point> places) {
  constexpr std::size_t kPlaces = 20;
  constexpr std::size_t kMostRowsOfOne = 500;
  constexpr std::size_t kSlots = 4096;
  const auto slot_of = [](Point place) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &place.x, sizeof bits);
    return (bits * 0x9E3779B97F4A7C15U) >> 52U;
  };
  std::vector<Point> chosen;
  const auto find = [&](Point place) {
    return std::ranges::find_if(chosen, [&](Point each) { return each.x == place.x && each.y == place.y; });
  };
  std::bitset<kSlots> may_be_chosen;  // It spares nearly all rows the search.
  for (const std::size_t row : sample_of(places.size(), kPlaces)) {
    if (find(places[row]) == chosen.end()) chosen.push_back(places[row]);
    may_be_chosen.set(slot_of(places[row]));
  }
  std::vector<Rows> sets(chosen.size());
  for (std::size_t row = 0; row < places.size(); ++row) {
    if (!may_be_chosen[slot_of(places[row])]) continue;
    const auto found = find(places[row]);
    if (found != chosen.end() && sets[found - chosen.begin()].size() < kMostRowsOfOne)
      sets[found - chosen.begin()].push_back(row);
  }
  return sets.size() > 1 && is_usual(sets, [](const Rows& rows) { return rows.size() > 1; })
             ? sets
             : std::vector<Rows>();
}

/// The latest, if all values are years, or dates that start with one.
std::optional<Index> latest_period(const ColumnValues& values) {
  const auto is_period = [](const std::string& text) {
    return text.size() >= 4 && is_digits(text.substr(0, 4)) && text >= "1900" && text < "2200" &&
           (text.size() == 4 || text[4] == '-');
  };
  if (!std::ranges::all_of(values.texts, is_period)) return std::nullopt;
  return static_cast<Index>(std::ranges::max_element(values.texts) - values.texts.begin());
}

/// The value whose rows weigh as much as two or more others together, at each place.
std::optional<Index> total_among(const ColumnValues& values, const std::vector<Rows>& sets,
                                 std::span<const double> weights) {
  for (Index value = 0; value < values.distinct() && values.distinct() > 2; ++value) {
    const auto is_total = [&](const Rows& rows) {
      double own = 0;
      double others = 0;
      for (const std::size_t row : rows) (values.of_row[row] == value ? own : others) += weights[row];
      return own > 0 && rows.size() > 2 && std::abs(own - others) <= 0.01 * own;
    };
    if (is_usual(sets, is_total)) return value;
  }
  return std::nullopt;
}

}  // namespace

bool doubt_repeated_places(const RowsOfPoints& rows, Doubts& doubts) {
  const Table& table = rows.table;
  const std::vector<Column> unused = unused_columns(table);
  if (unused.empty() || rows.weights.empty() || rows.places.empty()) return false;
  std::vector<Rows> sets = rows_of_some_places(rows.places);
  if (sets.empty()) return false;
  Rows sample;
  std::vector<double> weights;
  for (Rows& set : sets) {
    for (std::size_t& row : set) {
      weights.push_back(rows.weights[row]);
      sample.push_back(std::exchange(row, sample.size()));
    }
  }
  for (const ColumnValues& values : values_of(table.selection(sample), unused, kFewValues)) {
    const auto has_nearly_all = [&](const Rows& set) {
      std::set<Index> seen;
      for (const std::size_t row : set) seen.insert(values.of_row[row]);
      return seen.size() > 1 && 5 * seen.size() >= 4 * values.distinct();
    };
    const std::optional<Index> period = latest_period(values);
    const std::optional<Index> kept = period ? period : total_among(values, sets, weights);
    const std::vector<ColumnValues> whole = kept && is_usual(sets, has_nearly_all)
                                                ? values_of(table, std::span(&values.column, 1))
                                                : std::vector<ColumnValues>();
    if (!kept || whole.empty()) continue;
    const std::string& text = values.texts[*kept];
    const std::string& name = table.fields[values.column].name;
    Rows others = all_rows(table.row_count());
    std::erase_if(others, [&](std::size_t row) { return whole[0].text(row) == text; });
    doubts.raised.push_back(
        {.finding = fmt::format(
             "{}: the rows of a place are added up, though column {} has {}", table.name(), in_quotes(name),
             period ? "several dates for each" : in_quotes(text) + " for the sum of the others"),
         .advice = "if they count the same people, add " +
                   test_text("--point-where", name, "=", std::span(&text, 1)),
         .other = without_points("with only " + in_quotes(text), others, rows.weights)});
    return true;
  }
  return false;
}

}  // namespace maxexposure

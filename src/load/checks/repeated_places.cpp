// A table of points with several rows for each place. Rows for men and women add up, and are sound. Rows for
// several years do not, and neither does a row that is the total of the others.
#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <functional>
#include <numeric>
#include <ranges>
#include <set>
#include <string_view>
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

/// A few places with all of their rows, which are numbered anew.
struct Sample {
  Rows rows;
  std::vector<Rows> sets;
  std::vector<double> weights;  // Empty for 1 each.
};

Sample sample_of_places(const RowsOfPoints& all) {
  Sample sample{.rows = {}, .sets = rows_of_some_places(all.places), .weights = {}};
  for (Rows& set : sample.sets) {
    for (std::size_t& row : set) {
      if (!all.weights.empty()) sample.weights.push_back(all.weights[row]);
      sample.rows.push_back(std::exchange(row, sample.rows.size()));
    }
  }
  return sample;
}

std::vector<double> weights_by_value(const ColumnValues& values, const Sample& sample, const Rows& set) {
  std::vector<double> of_value(values.distinct());
  for (const std::size_t row : set) of_value[values.of_row[row]] += sample.weights[row];
  return of_value;
}

/// Whatever surrounds them, as in 31.12.2020, 2020/21, 2020Q1 and 20201231.
std::vector<std::string_view> years_in(std::string_view text) {
  std::vector<std::string_view> years;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view digits = text.substr(at, text.find_first_not_of("0123456789", at) - at);
    at += digits.size();
    const bool may_be_date = digits.size() == 4 || digits.size() == 6 || digits.size() == 8;
    if (may_be_date && digits >= "19" && digits < "22") years.push_back(digits.substr(0, 4));
  }
  return years;
}

bool recur_at_each_place(const ColumnValues& values, const Sample& sample) {
  return is_usual(sample.sets, [&](const Rows& set) {
    std::set<Index> seen;
    for (const std::size_t row : set) seen.insert(values.of_row[row]);
    // Many rows without weights for one place and date are incidents, and those add up.
    return seen.size() > 1 && 5 * seen.size() >= 4 * values.distinct() &&
           (!sample.weights.empty() || seen.size() == set.size());
  });
}

/// Spans such as 1950-1999 may be cohorts instead, but a place's weight changes little between two surveys.
bool are_dates(const ColumnValues& values, const Sample& sample) {
  const auto year_count = [](const std::string& text) { return years_in(text).size(); };
  const auto [fewest, most] = std::ranges::minmax(values.texts | std::views::transform(year_count));
  const auto weigh_alike = [&](const Rows& set) {
    const std::vector<double> of_value = weights_by_value(values, sample, set);
    const double greatest = std::ranges::max(of_value);
    return std::ranges::all_of(
        set, [&](std::size_t row) { return greatest <= 1.5 * of_value[values.of_row[row]]; });
  };
  return fewest > 0 && (most == 1 || sample.weights.empty() || is_usual(sample.sets, weigh_alike));
}

/// The value whose rows weigh as much as two or more others together, at each place. The others may divide it
/// several times over, as by sex and again by age.
std::optional<Index> total_among(const ColumnValues& values, const Sample& sample) {
  if (values.distinct() < 3 || sample.weights.empty()) return std::nullopt;
  std::vector<std::size_t> leads(values.distinct());
  for (const Rows& set : sample.sets) {
    const std::vector<double> of_value = weights_by_value(values, sample, set);
    const double most = std::ranges::max(of_value);
    for (Index value = 0; value < values.distinct(); ++value) leads[value] += of_value[value] == most ? 1 : 0;
  }
  const auto heaviest = static_cast<Index>(std::ranges::max_element(leads) - leads.begin());
  const auto is_total = [&](const Rows& set) {
    std::vector<double> of_value = weights_by_value(values, sample, set);
    const double own = std::exchange(of_value[heaviest], 0);
    if (own == 0 || set.size() < 3) return false;
    const double others = std::accumulate(of_value.begin(), of_value.end(), 0.0);
    const double times = std::max(1.0, std::round(others / own));
    const double largest = std::ranges::max(of_value);
    // A published total may be rounded. But men are about as many as women, so beside a near equal it is
    // exact.
    const double slack = largest < 0.9 * own ? 0.01 : 1e-9;
    return std::abs(others - times * own) <= slack * own && (times == 1 || largest < own);
  };
  return is_usual(sample.sets, is_total) ? std::optional(heaviest) : std::nullopt;
}

/// For each row, the number of its place.
std::vector<Index> places_of_rows(std::span<const Point> places) {
  const auto place_of = [&](std::size_t row) { return std::pair(places[row].x, places[row].y); };
  Rows order = all_rows(places.size());
  std::ranges::sort(order, {}, place_of);
  std::vector<Index> numbers(places.size());
  for (std::size_t i = 1; i < order.size(); ++i)
    numbers[order[i]] = numbers[order[i - 1]] + (place_of(order[i]) == place_of(order[i - 1]) ? 0 : 1);
  return numbers;
}

std::vector<Index> latest_first(const ColumnValues& values) {
  std::vector<Index> order(values.distinct());
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::sort(order, std::ranges::greater(), [&](Index value) {
    return std::pair(years_in(values.texts[value]), std::string_view(values.texts[value]));
  });
  return order;
}

/// `choices` are the values that may stand for a place, the best first. A test is offered only if it loses no
/// place.
Doubt doubt_on(const RowsOfPoints& rows, const ColumnValues& values, const std::vector<Index>& choices,
               const std::string& what) {
  const std::vector<Index> place_of = places_of_rows(rows.places);
  const std::size_t place_count = std::ranges::max(place_of) + std::size_t{1};
  std::vector<std::bitset<kFewValues>> has(place_count);
  for (std::size_t row = 0; row < place_of.size(); ++row) has[place_of[row]].set(values.of_row[row]);
  const auto lacking = [&](Index value) {
    return static_cast<std::size_t>(std::ranges::count_if(has, [&](const auto& own) { return !own[value]; }));
  };
  const auto common = std::ranges::find(choices, std::size_t{0}, lacking);
  const bool has_common = common != choices.end();
  const std::span<const Index> kept(has_common ? common : choices.begin(), choices.end());
  Rows others = all_rows(place_of.size());
  std::erase_if(others, [&](std::size_t row) {
    const auto best = std::ranges::find_if(kept, [&](Index value) { return has[place_of[row]].test(value); });
    return best == kept.end() || *best == values.of_row[row];
  });
  const std::string& name = rows.table.fields[values.column].name;
  const std::string& text = values.texts[kept[0]];
  const std::string remedy =
      has_common ? "add " + test_text("--point-where", name, "=", std::span(&text, 1))
                 : fmt::format("keep one count of each place in the file, since a test for {} would lose {}",
                               in_quotes(text), counted(lacking(kept[0]), "place"));
  return {
      .finding = fmt::format("{}: the rows of a place are added up, though column {} has {}",
                             rows.table.name(), in_quotes(name), what),
      .advice = "if they count the same people, " + remedy,
      .other = without_points(has_common ? "with only " + in_quotes(text) : "with each place counted once",
                              others, rows.weights)};
}

}  // namespace

bool doubt_repeated_places(const RowsOfPoints& rows, Doubts& doubts) {
  const Table& table = rows.table;
  if (rows.places.empty() || unsettled_columns(table).empty()) return false;
  const Sample sample = sample_of_places(rows);
  if (sample.sets.empty()) return false;
  for (const ColumnValues& sampled : few_valued_columns(table.selection(sample.rows))) {
    if (!recur_at_each_place(sampled, sample)) continue;
    const bool has_dates = are_dates(sampled, sample);
    const std::optional<Index> total = has_dates ? std::nullopt : total_among(sampled, sample);
    if (!has_dates && !total) continue;
    const std::vector<ColumnValues> whole = values_of(table, std::span(&sampled.column, 1), kFewValues);
    if (whole.empty()) continue;
    const ColumnValues& values = whole[0];
    if (total) {
      const std::string& text = sampled.texts[*total];
      const auto value = static_cast<Index>(std::ranges::find(values.texts, text) - values.texts.begin());
      doubts.raised.push_back(
          doubt_on(rows, values, {value}, in_quotes(text) + " for the sum of the others"));
    } else {
      doubts.raised.push_back(doubt_on(rows, values, latest_first(values), "several dates for each"));
    }
    return true;
  }
  return false;
}

}  // namespace maxexposure

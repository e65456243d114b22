// One pair with several distances, as for several times of departure or ways to travel. The shortest counts,
// which is the mildest reading.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "load/checks/checks.hpp"
#include "load/checks/column_values.hpp"

namespace maxexposure {
namespace {

using PairKey = std::pair<Index, Index>;

/// A test that leaves each of the first such pairs one row.
std::string choice_among(const RowsOfPairs& rows, std::span<const PairKey> split) {
  constexpr std::size_t kMostPairs = 50;
  std::map<PairKey, Rows> sets;
  for (const PairKey& pair : split.first(std::min(split.size(), kMostPairs))) sets[pair];
  Rows sample;
  for (std::size_t row = 0; row < rows.distances.size(); ++row) {
    const auto found = sets.find({rows.point_of_row[row], rows.range_of_row[row]});
    if (found == sets.end()) continue;
    found->second.push_back(sample.size());
    sample.push_back(row);
  }
  const Table& table = rows.table;
  for (const ColumnValues& values : values_of(table.selection(sample), unused_columns(table))) {
    // Each pair has each value once, so that choosing one loses no pair.
    const auto has_each_once = [&](const auto& entry) {
      std::set<Index> seen;
      for (const std::size_t row : entry.second) seen.insert(values.of_row[row]);
      return seen.size() == entry.second.size() && 5 * seen.size() >= 4 * values.distinct();
    };
    if (std::ranges::all_of(sets, has_each_once))
      return test_text("--range-where", table.fields[values.column].name, "=",
                       std::span(values.texts).first(1));
  }
  return "--range-where";
}

}  // namespace

void check_repeated_pairs(const RowsOfPairs& rows, const Coverage& coverage, std::span<const double> weights,
                          Doubts& doubts) {
  const CheckTimer timer(doubts);
  std::vector<PairKey> split;
  std::size_t first = 0;
  for (std::size_t row = 0; row < rows.distances.size(); ++row) {
    if (rows.distances[row] <= rows.limit) continue;
    const PairKey pair{rows.point_of_row[row], rows.range_of_row[row]};
    if (!std::ranges::binary_search(coverage.ranges_of(coverage.group_of(pair.first)), pair.second)) continue;
    if (split.empty()) first = row;
    split.push_back(pair);
  }
  if (split.empty()) return;
  std::ranges::sort(split);
  split.erase(std::ranges::unique(split).begin(), split.end());

  std::vector<Pair> always;
  for (Index point = 0; point < coverage.point_count(); ++point) {
    for (const Index range : coverage.ranges_of(coverage.group_of(point))) {
      if (!std::ranges::binary_search(split, PairKey(point, range)))
        always.push_back({.point = point, .range = range});
    }
  }
  doubts.raised.push_back(
      {.finding = fmt::format("{}: the shortest of a pair's several distances counts, though another is out "
                              "of reach for {}, as in {}",
                              rows.table.name(), counted(split.size(), "pair"), rows.table.where(first)),
       .advice = "keep one row of each with " + choice_among(rows, split),
       .other = Reading{.name = "with the longest of each",
                        .coverage = Coverage::from_pairs(coverage.point_count(), coverage.range_count(),
                                                         always, weights)}});
}

}  // namespace maxexposure

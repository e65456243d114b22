// Makes the other readings that several facts share.
#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "load/checks/facts.hpp"
#include "support/disjoint_sets.hpp"

namespace maxexposure {

Reading without_points(std::string name, const Rows& rows, std::span<const double> weights) {
  Reading reading{.name = std::move(name)};
  for (const std::size_t row : rows)
    reading.lost_points.push_back(
        {.point = static_cast<Index>(row), .weight = weights.empty() ? 1 : weights[row]});
  return reading;
}

Reading without_ranges(std::string name, const Rows& rows, const RowsOfRanges& all) {
  std::vector<char> is_gone(all.table.row_count());
  for (const std::size_t row : rows) is_gone[row] = 1;
  const std::size_t count =
      all.of_row.empty() ? is_gone.size() : std::ranges::max(all.of_row) + std::size_t{1};
  Reading reading{.name = std::move(name), .stand_ins = std::vector(count, Reading::kLeftOut)};
  for (std::size_t row = 0; row < is_gone.size(); ++row) {
    if (is_gone[row] == 0) reading.stand_ins[all.range_of(row)] = all.range_of(row);
  }
  const auto does_range_stay = [&](std::size_t row) {
    return reading.stand_ins[all.range_of(row)] != Reading::kLeftOut;
  };
  if (std::ranges::any_of(rows, does_range_stay)) reading.is_row_left_out = std::move(is_gone);
  return reading;
}

Reading with_rows_joined(const std::vector<Rows>& sets, const Table& table) {
  const std::size_t count = table.row_count();
  DisjointSets joined(count);
  for (const Rows& rows : sets) {
    for (const std::size_t row : rows) joined.unite(rows[0], row);
  }
  std::vector<Index> firsts(count, Reading::kLeftOut);
  Reading reading{.name = {}, .stand_ins = std::vector<Index>(count)};
  std::size_t facilities = 0;
  for (Index row = 0; row < count; ++row) {
    Index& first = firsts[joined.root_of(row)];
    first = std::min(first, row);
    reading.stand_ins[row] = first;
    facilities += first == row ? 1 : 0;
  }
  reading.name =
      fmt::format("with the {} as {} {}", counted(count, table.origin.row_noun),
                  readable(static_cast<double>(facilities)), facilities == 1 ? "facility" : "facilities");
  return reading;
}

}  // namespace maxexposure

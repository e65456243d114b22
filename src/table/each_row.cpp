#include "table/each_row.hpp"

#include <algorithm>
#include <utility>

#include "platform/parallel.hpp"

namespace maxexposure {

std::vector<Stretch> stretches_of(const Table& table) {
  constexpr std::size_t kStretchBytes = 40'000;
  const std::size_t count = table.row_count();
  const bool has_polygons = count > 0 && table.has_shapes() && !std::holds_alternative<Point>(table.shape(0));
  const std::size_t step = has_polygons ? 16 : 1 + kStretchBytes / (table.parts()[0].store->row_bytes() + 1);
  std::vector<Stretch> stretches;
  for (std::size_t first = 0; first < count; first += step)
    stretches.push_back({.first = first, .end = std::min(count, first + step)});
  return stretches;
}

void for_each_row(Table& table, const RowOptions& options, const VisitRow& visit) {
  for_each_row(table, stretches_of(table), options, visit);
}

void for_each_row(Table& table, std::span<const Stretch> stretches, const RowOptions& options,
                  const VisitRow& visit) {
  std::vector<std::vector<RowFault>> faults(stretches.size());
  parallel_for(stretches.size(), options.threads, [&](std::size_t i) {
    Row cells(table);
    for (std::size_t row = stretches[i].first; row < stretches[i].end; ++row) {
      try {
        if (!table.is_bad(row)) visit(cells.seek(row));
      } catch (BadRow& bad) {
        if (!options.skip_invalid) throw;
        faults[i].push_back(std::move(bad.fault));
      }
    }
  });
  for (std::vector<RowFault>& some : faults) table.mark_bad(std::move(some));
}

void reject_rows(Table& table, const RowOptions& options, std::vector<RowFault> faults) {
  if (!faults.empty() && !options.skip_invalid) throw BadRow(&table, std::move(faults[0]));
  table.mark_bad(std::move(faults));
}

}  // namespace maxexposure

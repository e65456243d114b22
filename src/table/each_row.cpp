#include "table/each_row.hpp"

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "support/parallel.hpp"

namespace maxexposure {

void for_each_stretch(const Table& table, unsigned threads,
                      const std::function<void(std::size_t, std::size_t)>& visit) {
  constexpr std::size_t kStretchBytes = 40'000;
  const std::size_t count = table.row_count();
  const std::size_t bytes =
      table.frame() ? sizeof(double) * count * table.columns().size() : table.text_from(0).size();
  const bool has_polygons = !table.shapes().empty() && !std::holds_alternative<Point>(table.shapes()[0]);
  const std::size_t step =
      has_polygons ? 16 : 1 + std::min(kStretchBytes * count / (bytes + 1), kStretchBytes);
  parallel_for((count + step - 1) / step, threads,
               [&](std::size_t i) { visit(i * step, std::min(count, (i + 1) * step)); });
}

void for_each_row(const Table& table, const RowOptions& options,
                  const std::function<void(std::size_t, const Record&)>& visit) {
  std::mutex mutex;
  std::vector<RowFault> faults;
  for_each_stretch(table, options.threads, [&](std::size_t first, std::size_t end) {
    Record record;
    for (std::size_t row = first; row < end; ++row) {
      try {
        table.read(row, record);
        visit(row, record);
      } catch (BadRows& bad) {
        if (!options.skip_invalid) throw;
        const std::scoped_lock lock(mutex);
        faults.push_back(std::move(bad.faults.front()));
      }
    }
  });
  if (faults.empty()) return;
  std::ranges::sort(faults, {}, &RowFault::row);
  throw BadRows(&table, std::move(faults));
}

}  // namespace maxexposure

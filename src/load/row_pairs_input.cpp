// Input as two tables, and the pairs of their rows in which the range holds the point.
#include <utility>

#include <fmt/core.h>

#include "dataset/suspicion.hpp"
#include "load/range_costs.hpp"
#include "load/read_records.hpp"
#include "model/merge_ranges.hpp"
#include "support/stopwatch.hpp"
#include "table/columns.hpp"

namespace maxexposure {

void load_row_pairs(Reader& reader, Dataset& dataset) {
  const std::span pairs = reader.options().row_pairs.value_or(std::span<const Pair>());
  const Table& points = reader.table(Side::points);
  const Table& ranges = reader.table(Side::ranges);
  Sources sources;
  dataset.ranges_source =
      fmt::format("{}; {}; {}", ranges.name(), read_range_ids(ranges, reader, dataset, sources),
                  counted(pairs.size(), "pair"));
  read_costs(ranges, sources.range_of_record, reader, dataset);
  const std::optional<Column> weight = reader.weights_of(points);
  if (weight)
    sources.weights = reader.numbers(points, NumberColumn{.column = *weight, .quantity = Quantity::weight});
  dataset.points_source =
      fmt::format("{}{}; weight: {}", points.name(), read_point_ids(points, reader, sources),
                  weight ? name_of(points, *weight) : "1 each");
  keep_places(points, &ranges, reader, sources);

  const Stopwatch stopwatch;
  dataset.coverage = Coverage::from_pairs(points.row_count(), ranges.row_count(), pairs, sources.weights);
  if (!sources.range_of_record.empty())
    dataset.coverage =
        merge_ranges(dataset.coverage, sources.range_of_record, dataset.range_ids.size(), sources.weights);
  dataset.cover_seconds = stopwatch.seconds();
  add_suspicion(dataset.coverage, nullptr, reader.notes());
  if (!reader.options().keep_rows) return;
  sources.points.table = reader.release(Side::points);
  sources.ranges.table = reader.release(Side::ranges);
  dataset.sources = std::make_shared<const Sources>(std::move(sources));
}

}  // namespace maxexposure

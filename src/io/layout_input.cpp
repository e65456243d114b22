// Input as two tables: points, and the shapes that cover them.
#include <algorithm>
#include <functional>
#include <utility>

#include <fmt/core.h>

#include "io/columns.hpp"
#include "io/ids.hpp"
#include "io/places.hpp"
#include "io/range_table.hpp"
#include "io/reader.hpp"
#include "support/large.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {
namespace {

void check_dimensions(const Places& places, const RangeTable& ranges, const Table& range_table, Frame frame) {
  if (!places.y && !ranges.is_on_line()) {
    fail_missing(*places.table, "y column",
                 fmt::format("the ranges of {} need one: use --point-xy X,Y", range_table.name()));
  }
  if (frame == Frame::earth && ranges.is_on_line()) {
    range_table.fail("its ranges are on a line, but the points are on Earth");
  }
}

/// Returns the weights. The files' text is let go on return, before the join needs the memory.
std::vector<double> read_layout(const Reader& reader, Layout& layout, Dataset& dataset) {
  const InputOptions& options = reader.options();
  const std::optional<Frame> crs = parse_crs(options.crs);
  const Table range_table = reader.table(options.ranges);
  const Table table = reader.table(options.points);
  const Places places = places_of(table, options.point_xy, "--point-xy");
  const RangeTable ranges(range_table, reader);
  const Frame frame = common_frame(places, ranges.places(), crs);
  check_dimensions(places, ranges, range_table, frame);

  RangeTable::Shapes shapes = ranges.read(frame);
  Ids ids = read_ids(range_table, options.range_id, "--range-id", reader.notes());
  layout.ranges = std::move(shapes.ranges);
  dataset.range_ids = std::move(ids.values);
  dataset.ranges_source = fmt::format("{}; id: {}; {}", range_table.name(), ids.source, shapes.source);

  std::vector<NumberColumn> columns = places.columns(frame);
  const std::optional<Column> weight = reader.weights_of(table);
  if (weight) columns.push_back({.column = *weight, .quantity = Quantity::weight});
  std::vector<double> weights;
  resize_large(layout.points, table.row_count(), options.threads);
  resize_large(weights, weight ? table.row_count() : 0, options.threads);
  reader.numbers(table, columns, [&](std::size_t row, std::span<const double> values) {
    for (; !values.empty(); values = values.subspan(columns.size()), ++row) {
      layout.points[row] = {.x = values[0], .y = places.y ? values[1] : 0};
      if (weight) weights[row] = values[columns.size() - 1];
    }
  });
  if (places.y && ranges.is_on_line() &&
      std::ranges::adjacent_find(layout.points, std::not_equal_to(), &Point::y) != layout.points.end()) {
    range_table.fail(fmt::format(
        "its ranges are intervals, but the points of {} are not on a line; to ignore {}, add --point-xy {}",
        table.name(), name_of(table, *places.y), name_of(table, places.x)));
  }

  dataset.points_source = table.name();
  if (!options.point_id.empty()) {
    dataset.points_source +=
        "; id: " + read_ids(table, options.point_id, "--point-id", reader.notes()).source;
  }
  dataset.points_source +=
      fmt::format("; place: {}; weight: {}", places.names(), weight ? name_of(table, *weight) : "1 each");
  return weights;
}

}  // namespace

void load_layout(const Reader& reader, Dataset& dataset) {
  Layout& layout = dataset.layout.emplace();
  const std::vector<double> weights = read_layout(reader, layout, dataset);
  const Stopwatch stopwatch;
  dataset.coverage = cover(layout, weights, {.threads = reader.options().threads});
  dataset.cover_seconds = stopwatch.seconds();
}

}  // namespace maxexposure

// Polygons of points that lie within others, as the levels of one hierarchy do. Their people count twice.
//
// Each polygon has a point inside it already. A polygon holds another if it holds that point, and is no
// smaller. Neighbours that share an edge, or a sliver, do not.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "geometry/cover.hpp"
#include "geometry/rings.hpp"
#include "load/checks/column_values.hpp"
#include "load/checks/facts.hpp"

namespace maxexposure {
namespace {

struct Nesting {
  std::size_t outer;
  std::size_t inner;
};

double weight_at(const RowsOfPoints& rows, std::size_t row) {
  return rows.weights.empty() ? 1 : rows.weights[row];
}

/// Those in which one of these rows is the outer one, and both have people. Only the sizes of these are
/// known.
std::vector<Nesting> overlaps_in(const RowsOfPoints& rows, const GeometryColumn& geometry, const Rows& outer,
                                 unsigned threads) {
  std::vector<Polygon> polygons;
  Rows row_of;
  std::vector<double> areas(rows.places.size());
  Row cells(rows.table);
  for (const std::size_t row : outer) {
    Shape shape = without_lines(shape_at(geometry, cells.seek(row)));
    auto* const parts = std::get_if<Parts>(&shape);
    if (parts == nullptr || weight_at(rows, row) == 0) continue;
    close_rings(*parts);
    if (parts->empty() || !ring_fault(*parts, false).empty()) continue;
    for (const PolygonPart& part : *parts) areas[row] += std::abs(signed_area(part.shell));
    polygons.push_back({.parts = std::move(*parts)});
    row_of.push_back(row);
  }
  const Coverage holders = cover_valid(
      {.points = {rows.places.begin(), rows.places.end()}, .ranges = std::move(polygons)}, {}, threads);
  std::vector<Nesting> overlaps;
  for (Index inner = 0; inner < rows.places.size(); ++inner) {
    for (const Index polygon : holders.ranges_of(holders.group_of(inner))) {
      const std::size_t row = row_of[polygon];
      if (std::pair(areas[row], row) > std::pair(areas[inner], std::size_t{inner}) &&
          weight_at(rows, inner) > 0)
        overlaps.push_back({.outer = row, .inner = inner});
    }
  }
  return overlaps;
}

/// The heaviest rows, as the upper levels are, and an even sample of all.
Rows likely_outer_rows(const RowsOfPoints& rows) {
  constexpr std::size_t kEach = 16;
  Rows all = all_rows(rows.places.size());
  if (all.size() <= 4 * kEach) return all;
  std::ranges::nth_element(all, all.begin() + kEach, std::greater(),
                           [&](std::size_t row) { return std::pair(weight_at(rows, row), row); });
  Rows likely = sample_of(all.size(), kEach);
  likely.insert(likely.end(), all.begin(), all.begin() + kEach);
  std::ranges::sort(likely);
  likely.erase(std::ranges::unique(likely).begin(), likely.end());
  return likely;
}

/// The value that keeps the innermost polygons, or nearly all of their weight, and no two that overlap.
std::optional<Index> finest_level(const RowsOfPoints& rows, const ColumnValues& values,
                                  std::span<const Nesting> overlaps, const std::vector<char>& is_outer) {
  std::vector<double> kept(values.distinct());
  for (std::size_t row = 0; row < is_outer.size(); ++row)
    kept[values.of_row[row]] += is_outer[row] != 0 ? 0 : weight_at(rows, row);
  const auto best = static_cast<Index>(std::ranges::max_element(kept) - kept.begin());
  const auto is_within_level = [&](const Nesting& each) {
    return values.of_row[each.outer] == best && values.of_row[each.inner] == best;
  };
  const bool keeps_enough = kept[best] >= 0.99 * std::accumulate(kept.begin(), kept.end(), 0.0);
  return keeps_enough && std::ranges::none_of(overlaps, is_within_level) ? std::optional(best) : std::nullopt;
}

}  // namespace

void doubt_overlaps(const RowsOfPoints& rows, unsigned threads, Doubts& doubts) {
  constexpr std::size_t kMostLevels = 50;
  if (rows.columns == nullptr || !rows.columns->geometry ||
      rows.columns->geometry->kind != ShapeKind::polygon)
    return;
  const GeometryColumn& geometry = *rows.columns->geometry;
  if (overlaps_in(rows, geometry, likely_outer_rows(rows), threads).empty()) return;
  Rows all = all_rows(rows.places.size());
  const std::vector<Nesting> overlaps = overlaps_in(rows, geometry, all, threads);
  if (overlaps.empty()) return;

  std::vector<char> is_outer(all.size());
  for (const Nesting& each : overlaps) is_outer[each.outer] = 1;
  Rows outer = all;
  std::erase_if(outer, [&](std::size_t row) { return is_outer[row] == 0; });
  const Table& table = rows.table;
  Doubt doubt{
      .finding =
          fmt::format("{}: polygons lie within others, as {} does in {}, so their weight may count twice",
                      table.name(), table.where(overlaps[0].inner), table.where(overlaps[0].outer)),
      .advice = "if they are levels of one hierarchy, or copies, keep one level with --point-where",
      .other = without_points(fmt::format("without the {} around others", counted(outer.size(), "polygon")),
                              outer, rows.weights)};
  for (const ColumnValues& values : values_of(table, unused_columns(table), kMostLevels)) {
    const std::optional<Index> level = finest_level(rows, values, overlaps, is_outer);
    if (!level) continue;
    const std::string& name = table.fields[values.column].name;
    std::erase_if(all, [&](std::size_t row) { return values.of_row[row] == *level; });
    doubt.advice = "if the other rows count the same people, add " +
                   test_text("--point-where", name, "=", std::span(&values.texts[*level], 1));
    doubt.other = without_points(fmt::format("with only the rows that have {} in column {}",
                                             in_quotes(values.texts[*level]), in_quotes(name)),
                                 all, rows.weights);
    break;
  }
  doubts.raised.push_back(std::move(doubt));
}

}  // namespace maxexposure

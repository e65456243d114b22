// Which facts are looked for in each kind of table.
#include "load/checks/checks.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "dataset/range_columns.hpp"
#include "load/checks/column_values.hpp"
#include "load/checks/facts.hpp"
#include "maxexposure/errors.hpp"
#include "table/row_tests.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kStatusSampleSize = 300;

std::string some_rows(const Table& table, const Rows& rows) {
  if (rows.size() == 1) return table.where(rows[0]);
  return fmt::format("{} and {} more", table.where(rows[0]), readable(static_cast<double>(rows.size() - 1)));
}

/// The candidates of a plan may well say that they are not built, so only the other rows are searched.
void doubt_standing_rows(const Table& table, const Source& source, Doubts& doubts) {
  if (takes_all(source.later_tests)) return;
  Table candidates = table.selection(all_rows(table.row_count()));
  try {
    std::vector<RowTest> tests;
    tests.reserve(source.later_tests.size());
    for (const std::string& text : source.later_tests) tests.push_back(RowTest::parse(text, {}));
    Notes unheard;
    choose_rows(candidates, tests, {.mark = {}, .rows = {.skip_invalid = true}}, unheard);
  } catch (const Error&) {
    return;  // The question tells what is wrong with its tests.
  }
  Table& standing = candidates.set_aside.unchosen.back();
  standing.fields = table.fields;
  for (OutOfService& status : statuses_in(standing, kRanges, few_valued_columns(standing)))
    doubts.raised.push_back(std::move(status.doubt));
}

void doubt_ranges_at_zero(const RowsOfRanges& rows, Doubts& doubts) {
  std::vector<Point> centres;
  std::visit(
      [&]<class Kind>(const std::vector<Kind>& shapes) {
        if constexpr (requires(Kind shape) { shape.centre; }) {
          const auto is_at_zero = [](const Kind& shape) {
            return shape.centre.x == 0 && shape.centre.y == 0;
          };
          if (std::ranges::none_of(shapes, is_at_zero)) return;
          for (const Kind& shape : shapes) centres.push_back(shape.centre);
        }
      },
      *rows.shapes);
  const Rows zeros = rows_at_zero(centres, rows.crs);
  if (zeros.empty()) return;
  doubts.raised.push_back(
      {.finding = fmt::format("{}: the place of {} is 0, 0, far from all others", rows.table.name(),
                              some_rows(rows.table, zeros)),
       .advice = "if that stands for no place, what such a facility covers is missing, so fill it in"});
}

void doubt_missing_data(const RowsOfPoints& rows, Doubts& doubts) {
  const Table& table = rows.table;
  if (const Rows zeros = rows_at_zero(rows.places, rows.crs); !zeros.empty()) {
    doubts.raised.push_back(
        {.finding = fmt::format("{}: the place of {} is 0, 0, far from all others", table.name(),
                                some_rows(table, zeros)),
         .advice = "if that stands for no place, fill it in, or leave such rows out with --point-where",
         .other = without_points("without such rows", zeros, rows.weights)});
  }
  const std::optional<OddWeight> odd = odd_weight(rows.weights);
  if (!odd || !rows.weight) return;
  const double weight = rows.weights[odd->rows[0]];
  doubts.raised.push_back(
      {.finding = fmt::format("{}: the weight of {} is {}, {}", table.name(), some_rows(table, odd->rows),
                              readable(weight), odd->evidence),
       .advice = "if it stands for no data or for a total, " +
                 (rows.are_densities
                      ? "leave it out with --point-where"
                      : "add " + test_text("--point-where", table.fields[*rows.weight].name, "<", weight)),
       .other = without_points("without it", odd->rows, rows.weights)});
}

}  // namespace

void check_ranges(const RowsOfRanges& rows, Doubts& doubts) {
  const CheckTimer timer(doubts);
  const Footprints footprints(rows.shapes);
  const bool has_candidates = !rows.source.later_tests.empty();
  const std::vector<ColumnValues> columns =
      has_candidates ? std::vector<ColumnValues>() : class_columns(rows.table, footprints);
  if (has_candidates) doubt_standing_rows(rows.table, rows.source, doubts);
  for (auto& [doubt, out] : statuses_in(rows.table, kRanges, columns)) {
    doubt.other = without_ranges("without those", out, rows);
    doubts.raised.push_back(std::move(doubt));
  }
  if (!footprints.empty()) {
    const std::vector<Rows> at_one_place = rows_at_one_place(footprints);
    // With --group-by, or a folder, the user has said what a facility is.
    if (rows.of_row.empty() && !doubt_contours(rows, footprints.of_polygons(), doubts))
      doubt_twins(rows, footprints, at_one_place, doubts);
    doubt_chosen_contours(rows.table, footprints.of_polygons(), doubts);
    if (are_disks(*rows.shapes) && !rows.source.is_places) doubt_directions(rows.table, at_one_place, doubts);
    doubt_large_ranges(rows, doubts);
    doubt_ranges_at_zero(rows, doubts);
  }
  doubt_classes(rows, columns, footprints, doubts);
}

void check_points(const RowsOfPoints& rows, unsigned threads, Doubts& doubts) {
  const CheckTimer timer(doubts);
  if (rows.weight) doubt_shared_weights(rows.table, *rows.weight, doubts);
  if (!rows.is_weight_settled) doubt_counts(rows, unused_columns(rows.table), doubts);
  const std::vector<ColumnValues> columns =
      status_columns(rows.table, sample_of(rows.table.row_count(), kStatusSampleSize));
  for (auto& [doubt, out] : statuses_in(rows.table, kPoints, columns)) {
    doubt.other = without_points("without those", out, rows.weights);
    doubts.raised.push_back(std::move(doubt));
  }
  doubt_missing_data(rows, doubts);
  if (!doubt_repeated_places(rows, doubts)) doubt_overlaps(rows, threads, doubts);
}

void renumber_points(const Kept& kept, Doubts& doubts) {
  if (!kept.rows) return;
  const Rows& rows = *kept.rows;
  for (Doubt& doubt : doubts.raised) {
    if (!doubt.other) continue;
    std::vector<Reading::LostPoint>& lost = doubt.other->lost_points;
    std::vector<Reading::LostPoint> still_there;
    for (const auto& [point, weight] : lost) {
      const auto found = std::ranges::lower_bound(rows, point);
      if (found != rows.end() && *found == point)
        still_there.push_back({.point = static_cast<Index>(found - rows.begin()), .weight = weight});
    }
    lost = std::move(still_there);
  }
}

void check_cells(const Raster& raster, Doubts& doubts) {
  const CheckTimer timer(doubts);
  const std::optional<OddWeight> odd = odd_weight(raster.values);
  if (!odd) return;
  doubts.raised.push_back(
      {.finding = fmt::format("{}: the value of {} is {}, {}", raster.name, counted(odd->rows.size(), "cell"),
                              readable(raster.values[odd->rows[0]]), odd->evidence),
       .advice = "if it stands for no data, declare it in the file, as with gdal_translate -a_nodata",
       .other = without_points("without it", odd->rows, raster.values)});
}

void check_listed_statuses(const Table& table, const Source& source, const Rows& first_rows, Doubts& doubts) {
  const CheckTimer timer(doubts);
  if (!source.later_tests.empty()) return doubt_standing_rows(table.selection(first_rows), source, doubts);
  Rows sample = sample_of(table.row_count(), kStatusSampleSize);
  sample.insert(sample.end(), first_rows.begin(), first_rows.end());
  for (OutOfService& status : statuses_in(table, kRanges, status_columns(table, sample)))
    doubts.raised.push_back(std::move(status.doubt));
}

void check_listed_counts(const Table& table, std::span<const Index> point_of_row, Doubts& doubts) {
  constexpr Index kSamplePoints = 200;
  constexpr std::size_t kSampleRows = 5000;
  const CheckTimer timer(doubts);
  const std::vector<Column> unused = unused_columns(table);
  if (unused.empty()) return;
  Rows sample;
  std::vector<Rows> of_point(kSamplePoints);
  for (std::size_t row = 0; row < point_of_row.size() && sample.size() < kSampleRows; ++row) {
    if (point_of_row[row] >= kSamplePoints) continue;
    of_point[point_of_row[row]].push_back(sample.size());
    sample.push_back(row);
  }
  std::erase_if(of_point, [](const Rows& rows) { return rows.empty(); });
  std::vector<Column> of_points;
  for (const ColumnValues& values : values_of(table.selection(sample), unused)) {
    if (std::ranges::all_of(of_point, [&](const Rows& rows) { return values.agree(rows); }))
      of_points.push_back(values.column);
  }
  Rows firsts;
  for (const Rows& rows : of_point) firsts.push_back(sample[rows[0]]);
  const Table points = table.selection(firsts);
  doubt_counts({.table = points, .weight = {}, .weights = {}, .is_weight_settled = false}, of_points, doubts);
}

}  // namespace maxexposure

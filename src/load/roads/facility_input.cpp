#include "load/roads/facility_input.hpp"

#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "dataset/facility_places.hpp"
#include "load/checks/checks.hpp"
#include "load/layer/shape_columns.hpp"
#include "load/records/read_records.hpp"
#include "load/source/left_out.hpp"
#include "load/source/read_places.hpp"
#include "load/source/stale_places.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"
#include "text/duration.hpp"

namespace maxexposure {
namespace {

std::vector<double> read_delay_column(Table& table, Column column, const Reader& reader) {
  table.fields[column].is_used = true;
  const double unit = time_unit_of(table, column);
  std::vector<double> delays(table.row_count());
  if (unit > 0)
    delays = reader.numbers(table, {.column = column, .quantity = Quantity::distance, .time_unit = unit});
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    double& delay = delays[row.number()];
    delay = unit > 0 ? delay * unit : parse_duration(row.known_text(column)).value_or(std::nan(""));
    if (std::isfinite(delay)) return;
    if (row[column].is_numeric()) {
      table.fail(row.number(), column,
                 "a delay needs a unit; end the column's name in one, as in turnout_s or turnout_min");
    }
    table.reject(row.number(), column, in_quotes(row[column].text()) + " is no delay; write 0s for none");
  });
  return delays;
}

std::vector<double> read_delays(Table& table, const std::string& delay, const Reader& reader) {
  const std::optional<double> seconds = delay.empty() ? 0 : parse_duration(trimmed(delay));
  if (seconds) return std::vector(table.row_count(), *seconds);
  if (leading_numeral(delay).size > 0 && !find_column(table, delay))
    throw UsageError(
        fmt::format("--delay {}: give a time of zero or more, as in 30s; or a column", in_quotes(delay)));
  return read_delay_column(table, chosen_column(table, delay, "--delay"), reader);
}

/// The checks for one facility on several rows take shapes, so each place gets a disk of one usual size.
Ranges disks_at(const Table& table, std::span<const Point> places, bool is_on_earth) {
  constexpr double kMetres = 1000;
  if (is_on_earth)
    return ranges_by_row(table, [&](std::size_t row) { return GeodesicDisk{places[row], kMetres}; });
  return ranges_by_row(table, [&](std::size_t row) { return Disk{places[row], kMetres}; });
}

}  // namespace

Facilities read_facilities(const Places& places, const Claim& claim, InputReader& reader, Dataset& dataset,
                           Sources& sources) {
  const InputOptions& options = reader.options();
  Table& table = *places.table;
  RangeAmounts amounts(table, std::nullopt, reader);
  Placed placed = read_places(places, frame_of(claim.crs), std::nullopt, reader);
  note_stale_places(places, placed.places, claim.crs, reader);
  Facilities found{
      .places = placed.places, .ranges = {}, .delays = read_delays(table, options.delay, reader)};
  if (claim.crs) move_rows(places, found.places, *claim.crs, wgs84(), reader);
  RowIds rows = read_row_ids(table, reader.source(kRanges), reader);
  placed.keep(rows.kept);
  rows.kept.apply(found.places);
  rows.kept.apply(found.delays);

  keep_range_rows(std::move(rows),
                  fmt::format("place: {}{}{}{}", places.names(), system_text(claim), placed.polygon_text(),
                              options.delay.empty() ? "" : "; delay: " + printable(options.delay)),
                  amounts, dataset, sources);
  for (std::size_t row = 0; row < found.places.size(); ++row) found.ranges.push_back(sources.range_of(row));
  sources.ranges.crs = claim.crs;
  if (reader.keeps_rows()) {
    dataset.facility_places = std::make_shared<const FacilityPlaces>(
        FacilityPlaces{.places = std::move(placed.places), .ranges = found.ranges, .crs = claim.crs});
  }
  const Ranges disks = disks_at(table, found.places, claim.crs.has_value());
  check_ranges({.table = table,
                .source = reader.source(kRanges),
                .shapes = &disks,
                .of_row = sources.range_of_record,
                .crs = claim.crs ? std::optional(wgs84()) : std::nullopt},
               reader.doubts());
  report_left_out(table, std::nullopt, reader);
  dataset.skipped_range_rows = reader.account().skipped_rows;
  return found;
}

}  // namespace maxexposure

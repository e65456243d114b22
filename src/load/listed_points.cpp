#include "load/listed_points.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "dataset/suspicion.hpp"
#include "load/left_out.hpp"
#include "load/lookalikes.hpp"
#include "load/read_records.hpp"
#include "maxexposure/errors.hpp"
#include "support/stopwatch.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kUnseen = std::numeric_limits<std::size_t>::max();

/// An index that just counts the rows has many of the numbers that a column of ids has, in other rows.
void refuse_rival(const Table& table, const Ids& index, const std::string& first,
                  const std::string& listed_as) {
  for (Column column = 0; column < table.columns().size(); ++column) {
    const std::string key = key_of(table.columns()[column]);
    if (!key.ends_with("id") && !fits(key, Role::pair_point)) continue;
    const std::vector<std::string> values = table.texts(column);
    if (values == index.values || std::ranges::count(values, first) != 1) continue;
    table.fail(fmt::format("its index and column {} both have the point {}; name the one that is meant {}",
                           in_quotes(table.columns()[column]), in_quotes(first), in_quotes(listed_as)));
  }
}

}  // namespace

ListedPoints::ListedPoints(Reader& reader, const Table& listing, Column id)
    : reader_(reader),
      listing_(listing),
      id_(id),
      source_(fmt::format("{}; id: {}", listing.name(), name_of(listing, id))) {
  if (!reader.options().points.empty()) read_table();
  read_listing();
  if (is_weight_listed_) read_listed_weights();
}

/// In the column of the same name as in the listing; else in one that has the first listed point.
Ids ListedPoints::table_ids(const Table& table) const {
  const std::string& name = reader_.options().matrix.empty() || reader_.options().point_id.empty()
                                ? listing_.columns()[id_]
                                : reader_.options().point_id;
  if (const std::optional<Column> namesake = name.empty() ? std::nullopt : find_column(table, name))
    return ids_in(table, *namesake, reader_);
  Ids ids = read_ids(table, "", "", reader_);
  Record record;
  listing_.read(0, record);
  const std::string first = record.cells[id_].text();
  if (std::ranges::count(ids.values, first) > 0) {
    if (table.index()) refuse_rival(table, ids, first, name);
    return ids;
  }
  for (Column column = 0; column < table.columns().size(); ++column) {
    if (!fits_any(key_of(table.columns()[column])) && std::ranges::count(table.texts(column), first) == 1)
      return ids_in(table, column, reader_);
  }
  return ids;
}

void ListedPoints::read_table() {
  const Table& table = *(table_ = &reader_.table(Side::points));
  const Ids ids = table_ids(table);
  for (const std::string& id : ids.values) points_.number_of(id);
  source_ = fmt::format("{}; id: {}", table.name(), ids.source);
  if (ids.column) sources_.points.id_columns = {*ids.column};

  is_weight_listed_ = !reader_.find_weights(table) && reader_.find_weights(listing_);
  if (!is_weight_listed_) weight_ = reader_.weights_of(table);
  if (weight_)
    sources_.weights = reader_.numbers(table, NumberColumn{.column = *weight_, .quantity = Quantity::weight});
  keep_places(table, nullptr, reader_, sources_);
}

void ListedPoints::read_listing() {
  bool has_suggested = false;  // It takes a pass over the ids.
  for_each_row(listing_, reader_.in_order(), [&](std::size_t row, const Record& record) {
    const std::string id = record.cells[id_].text();
    if (id.empty()) listing_.reject(row, id_, "the id is empty");
    if (table_ != nullptr && !points_.has(id)) {
      listing_.reject(row, id_,
                      fmt::format("{} has no point {}{}", table_->name(), in_quotes(id),
                                  std::exchange(has_suggested, true) ? "" : suggestion(id, points_.ids())));
    }
    point_of_row_.push_back(points_.number_of(id));
  });
  if (table_ == nullptr) note_lookalikes(points_.ids(), listing_, reader_.notes());
  first_rows_.assign(points_.ids().size(), kUnseen);
  for (std::size_t row = point_of_row_.size(); row-- > 0;) first_rows_[point_of_row_[row]] = row;
}

void ListedPoints::read_listed_weights() {
  weight_ = reader_.weights_of(listing_);
  if (!weight_) return;
  const std::vector<double> values =
      reader_.numbers(listing_, NumberColumn{.column = *weight_, .quantity = Quantity::weight});
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::size_t first = first_rows_[point_of_row_[row]];
    if (values[row] == values[first]) continue;
    listing_.fail(
        row, *weight_,
        fmt::format("point {} weighs {} here, but {} in {}", in_quotes(points_.ids()[point_of_row_[row]]),
                    values[row], values[first], listing_.where(first)));
  }
  for (std::size_t point = 0; point < first_rows_.size(); ++point) {
    if (first_rows_[point] == kUnseen) {
      listing_.fail(fmt::format("no row gives the weight of point {}; add a column {} to {}",
                                in_quotes(points_.ids()[point]), in_quotes(listing_.columns()[*weight_]),
                                table_->name()));
    }
    sources_.weights.push_back(values[first_rows_[point]]);
  }
}

void ListedPoints::finish(std::span<const Pair> pairs, Records ranges, Dataset& dataset) {
  const Table& weighed = is_weight_listed_ ? listing_ : *table_;
  dataset.points_source =
      fmt::format("{}; weight: {}", source_, weight_ ? name_of(weighed, *weight_) : "1 each");
  const Weighing listed{.weight = weight_, .id = id_, .kept = &points_};
  report_left_out(listing_, is_weight_listed_ ? std::optional(listed) : std::nullopt, reader_, dataset);
  if (table_ != nullptr)
    report_left_out(*table_, is_weight_listed_ ? std::nullopt : std::optional(Weighing{.weight = weight_}),
                    reader_, dataset);

  const Stopwatch stopwatch;
  dataset.coverage =
      Coverage::from_pairs(points_.ids().size(), dataset.range_ids.size(), pairs, sources_.weights);
  dataset.cover_seconds = stopwatch.seconds();
  add_suspicion(dataset.coverage, nullptr, reader_.notes());
  if (!reader_.options().keep_rows) return;

  const std::shared_ptr<const Table> listing = reader_.release(Side::ranges);
  sources_.point_ids = points_.ids();
  sources_.ranges = std::move(ranges);
  if (!sources_.ranges.columns.empty()) sources_.ranges.table = listing;
  if (table_ != nullptr) {
    sources_.points.table = reader_.release(Side::points);
  } else {
    sources_.points = {
        .table = listing, .rows = std::move(first_rows_), .columns = {id_}, .id_columns = {id_}};
    if (weight_) sources_.points.columns.push_back(*weight_);
  }
  dataset.sources = std::make_shared<const Sources>(std::move(sources_));
}

std::optional<double> reach_of(const InputOptions& options) {
  if (options.within.empty()) return std::nullopt;
  const std::optional<double> reach = parse_plain_number(trimmed(options.within));
  if (reach >= 0) return reach;
  throw UsageError(
      fmt::format("--within {}: give a number of zero or more, in the table's own unit, as in 12.5",
                  in_quotes(options.within)));
}

}  // namespace maxexposure

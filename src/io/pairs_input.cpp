// Input as a row for each point and a range that covers it, perhaps with a table of all the points.
#include <algorithm>
#include <limits>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/columns.hpp"
#include "io/ids.hpp"
#include "io/reader.hpp"
#include "maxexposure/errors.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {
namespace {

/// Numbers ids in the order in which they first appear.
class Numbering {
 public:
  Index number_of(const std::string& id) {
    const auto [found, is_new] = numbers_.try_emplace(id, static_cast<Index>(ids_.size()));
    if (is_new) ids_.push_back(id);
    return found->second;
  }
  [[nodiscard]] bool has(const std::string& id) const { return numbers_.contains(id); }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  std::unordered_map<std::string, Index> numbers_;
  std::vector<std::string> ids_;
};

Column id_column(const Table& table, const std::string& chosen, Role role) {
  const bool is_point = role == Role::pair_point;
  const std::string_view option = is_point ? "--point-id" : "--range-id";
  if (!chosen.empty()) return chosen_column(table, chosen, option);
  if (const std::optional<Column> column = find_column(table, role, option)) return *column;
  fail_missing(table,
               is_point ? "column of points (point or point_id)" : "column of ranges (range or range_id)",
               fmt::format("name it with {}", option));
}

class PairsInput {
 public:
  explicit PairsInput(const Reader& reader)
      : reader_(reader),
        table_(reader.table(reader.options().pairs)),
        point_column_(id_column(table_, reader.options().point_id, Role::pair_point)),
        range_column_(id_column(table_, reader.options().range_id, Role::pair_range)) {
    if (point_column_ == range_column_)
      throw UsageError("--point-id and --range-id must be different columns");
    if (const std::optional<Column> distance = find_column(table_, "distance")) {
      reader.notes().push_back(fmt::format("{}: every row counts as covering, whatever its {}", table_.name(),
                                           name_of(table_, *distance)));
    }
  }

  void load(Dataset& dataset) {
    dataset.points_source = fmt::format("{}; id: {}", table_.name(), name_of(table_, point_column_));
    if (!reader_.options().points.empty()) dataset.points_source = read_points();
    read_pairs();
    if (weight_source_.empty()) read_weights();
    dataset.points_source += "; weight: " + weight_source_;
    dataset.ranges_source = fmt::format("{}; id: {}; {}", table_.name(), name_of(table_, range_column_),
                                        counted(pairs_.size(), "pair"));
    dataset.range_ids = ranges_.ids();
    const Stopwatch stopwatch;
    dataset.coverage = Coverage::from_pairs(points_.ids().size(), ranges_.ids().size(), pairs_, weights_);
    dataset.cover_seconds = stopwatch.seconds();
  }

 private:
  /// Returns a description.
  std::string read_points() {
    const Table table = reader_.table(reader_.options().points);
    points_name_ = table.name();
    const std::optional<Column> namesake = find_column(table, table_.columns()[point_column_]);
    const Ids ids = namesake ? ids_in(table, *namesake) : read_ids(table, "", "", reader_.notes());
    for (const std::string& id : ids.values) points_.number_of(id);
    const bool is_elsewhere = !reader_.find_weights(table) && reader_.find_weights(table_);
    if (const std::optional<Column> weight = is_elsewhere ? std::nullopt : reader_.weights_of(table)) {
      weights_ = std::move(reader_.numbers(table, {{{.column = *weight, .quantity = Quantity::weight}}})[0]);
      weight_source_ = name_of(table, *weight);
    }
    return fmt::format("{}; id: {}", table.name(), ids.source);
  }

  void read_pairs() {
    Record record;
    for (std::size_t row = 0; row < table_.row_count(); ++row) {
      table_.read(row, record);
      const std::string point = record.cells[point_column_].text();
      const std::string range = record.cells[range_column_].text();
      if (point.empty()) table_.fail(row, point_column_, "the id is empty");
      if (!points_name_.empty() && !points_.has(point)) {
        table_.fail(row, point_column_,
                    fmt::format("{} has no point {}{}", points_name_, in_quotes(point),
                                suggestion(point, points_.ids())));
      }
      point_of_row_.push_back(points_.number_of(point));
      if (!range.empty())
        pairs_.push_back({.point = point_of_row_.back(), .range = ranges_.number_of(range)});
    }
  }

  void read_weights() {
    const std::optional<Column> column = reader_.weights_of(table_);
    weight_source_ = column ? name_of(table_, *column) : "1 each";
    if (!column) return;
    constexpr std::size_t kUnseen = std::numeric_limits<std::size_t>::max();
    const std::vector<double> values =
        std::move(reader_.numbers(table_, {{{.column = *column, .quantity = Quantity::weight}}})[0]);
    std::vector<std::size_t> first_rows(points_.ids().size(), kUnseen);
    for (std::size_t row = 0; row < values.size(); ++row) {
      std::size_t& first = first_rows[point_of_row_[row]];
      first = std::min(first, row);
      if (values[row] == values[first]) continue;
      table_.fail(row, *column,
                  fmt::format("point {} weighs {} here, but {} in row {}",
                              in_quotes(points_.ids()[point_of_row_[row]]), values[row], values[first],
                              table_.row_number(first)));
    }
    for (std::size_t point = 0; point < first_rows.size(); ++point) {
      if (first_rows[point] == kUnseen) {
        table_.fail(fmt::format("no row gives the weight of point {}; add a column {} to {}",
                                in_quotes(points_.ids()[point]), in_quotes(table_.columns()[*column]),
                                points_name_));
      }
      weights_.push_back(values[first_rows[point]]);
    }
  }

  const Reader& reader_;
  Table table_;
  Column point_column_;
  Column range_column_;
  std::string points_name_;  // Of the table of points, if there is one.
  Numbering points_;
  Numbering ranges_;
  std::vector<Index> point_of_row_;
  std::vector<Pair> pairs_;
  std::vector<double> weights_;
  std::string weight_source_;
};

}  // namespace

void load_pairs(const Reader& reader, Dataset& dataset) { PairsInput(reader).load(dataset); }

}  // namespace maxexposure

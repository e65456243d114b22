#include "output/layers/features.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "answers/consequences.hpp"
#include "answers/shortfalls.hpp"
#include "answers/trip_columns.hpp"
#include "dataset/assets.hpp"
#include "dataset/trips.hpp"
#include "geometry/outline.hpp"
#include "gis/crs.hpp"
#include "table/row.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

/// Ours, which take the place of those in an earlier output.
bool is_ours(const std::string& name) {
  constexpr auto kNames = std::to_array<std::string_view>({"mx_kind",
                                                           "mx_id",
                                                           "mx_status",
                                                           "mx_weight",
                                                           "mx_worth",
                                                           "mx_need",
                                                           "mx_supply_left",
                                                           "mx_cause",
                                                           "mx_lon",
                                                           "mx_lat",
                                                           "mx_x",
                                                           "mx_y",
                                                           "mx_fid",
                                                           "mx_case",
                                                           "mx_case_weight",
                                                           "mx_depth",
                                                           "mx_odds",
                                                           "mx_chance",
                                                           "mx_inside",
                                                           "mx_nearest",
                                                           "mx_trip",
                                                           "mx_nearest_after",
                                                           "mx_trip_after",
                                                           "mx_leg",
                                                           "mx_sole_weight",
                                                           "mx_nearest_weight",
                                                           "mx_stranded_weight",
                                                           "mx_extra_travel",
                                                           "mx_change",
                                                           "mx_change_worth",
                                                           "mx_change_cost",
                                                           "mx_status_before",
                                                           "mx_nearest_before",
                                                           "mx_trip_before"});
  return std::ranges::count(kNames, key_of(name)) > 0;
}

/// A number only where nothing is lost by it: 007, +1 and 1e5 may be codes, and a double has 17 digits.
FieldType type_in(std::string_view text, bool has_decimal_point) {
  constexpr std::size_t kMostWholeDigits = 15;
  constexpr std::size_t kMostDigits = 20;
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  const std::string_view whole = digits.substr(0, digits.find('.'));
  if (whole.empty() || whole.size() > kMostWholeDigits || (whole.size() > 1 && whole[0] == '0') ||
      digits.size() > kMostDigits || digits.find_first_not_of("0123456789.") != std::string_view::npos ||
      digits.ends_with('.') || !parse_plain_number(text)) {
    return FieldType::text;
  }
  if (whole.size() == digits.size()) return FieldType::integer;
  return has_decimal_point ? FieldType::real : FieldType::text;
}

FieldType type_of(const MarkColumn& column) {
  if (column.names_ranges || !column.words.empty()) return FieldType::text;
  return column.is_whole ? FieldType::integer : FieldType::real;
}

const Records& records_on(const Dataset& dataset, Side side) {
  static const Records none;
  if (side == Side::assets) return dataset.assets ? dataset.assets->records : none;
  return side == Side::points ? sources_of(dataset).points : sources_of(dataset).ranges;
}

MarkColumn need_column(const Coverage& coverage) {
  MarkColumn needs{.name = "mx_need", .is_whole = true, .values = {}};
  for (Index group = 0; group < coverage.group_count(); ++group)
    needs.values.push_back(coverage.need_of(group));
  return needs;
}

/// For each group; or after a closure, for each point.
MarkColumn supply_column(const Dataset& dataset, const Description& answer) {
  const std::vector<std::uint64_t> left = supplies_after(dataset, answer.shown(), answer.unbuilt());
  MarkColumn supplies{.name = "mx_supply_left", .is_whole = true, .values = {left.begin(), left.end()}};
  if (left.empty()) supplies.values.assign(dataset.coverage.point_count(), std::nan(""));
  return supplies;
}

/// The removal that each range or asset fell with.
MarkColumn cause_column(const Coverage& coverage, const Result& loss) {
  MarkColumn column{.name = "mx_cause",
                    .is_whole = true,
                    .values = std::vector(coverage.range_count(), std::nan("")),
                    .names_ranges = true};
  const std::vector<Index> causes = causes_of_failures(coverage, loss);
  for (std::size_t i = 0; i < causes.size(); ++i) column.values.at(loss.failed_with[i]) = causes[i];
  return column;
}

}  // namespace

Features::Features(const Dataset& dataset, const Description& answer, Side side)
    : dataset_(dataset), sources_(sources_of(dataset)), side_(side), records_(records_on(dataset, side)) {
  find_geometry();
  if (side == Side::points) {
    mark_points(answer);
  } else {
    mark_ranges(answer);
  }
  if (side != Side::assets) add_trips(answer);
  if (records_.table) add_users_fields();
  for (const char* const name : {"mx_kind", "mx_id", "mx_status"})
    fields_.push_back({.name = name, .type = FieldType::text});
  if (side == Side::points) fields_.push_back({.name = "mx_weight", .type = FieldType::real});
  for (const Mark& mark : marks_) fields_.push_back({.name = mark.column.name, .type = type_of(mark.column)});
}

const char* Features::name() const {
  constexpr std::array kNames = {"points", "ranges", "assets"};
  return kNames.at(static_cast<std::size_t>(side_));
}

void Features::find_geometry() {
  if (side_ == Side::points) {
    has_geometry_ = !sources_.places.empty();
    crs_ = records_.crs;
  } else if (side_ == Side::ranges) {
    facilities_ = shown_places(dataset_);
    has_geometry_ = !facilities_.places.empty();
    crs_ = sources_.shapes ? records_.crs : facilities_.crs;
  } else {
    assets_ = shown_assets(dataset_);
    has_geometry_ =
        std::ranges::any_of(assets_.all, [](const ShownAsset& each) { return each.place.has_value(); });
    if (assets_.is_on_earth) crs_ = wgs84();
  }
}

void Features::add_trips(const Description& answer) {
  const std::optional<Baseline> baseline = answer.baseline();
  // Who has a travel table has its trips already, but for those after a change.
  if (travel_of(dataset_) == nullptr && !answer.is_overview() && !baseline) return;
  const auto add = [&](std::vector<MarkColumn> columns) {
    for (MarkColumn& column : columns) marks_.push_back({.column = std::move(column), .is_by_row = true});
  };
  const bool is_of_points = side_ == Side::points;
  if (baseline && dataset_.trips && is_of_points) add(trip_columns_before(dataset_, baseline->unbuilt));
  add(trip_columns(dataset_, answer.shown(), answer.unbuilt(), is_of_points));
}

void Features::add_users_fields() {
  const Table& table = *records_.table;
  columns_ = records_.columns;
  if (columns_.empty()) {
    columns_.resize(table.width());
    std::iota(columns_.begin(), columns_.end(), Column{0});
  }
  std::erase_if(columns_, [&](Column column) { return is_ours(table.fields[column].name); });
  std::set<std::string> taken;
  const auto take = [&](std::string name) {
    for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return taken.insert(std::move(name)).second;
  };
  for (const Column column : columns_) {
    const std::string& own = table.fields[column].name;
    std::string name = own.empty() ? fmt::format("column_{}", column + 1) : own;
    while (!take(name)) name += fmt::format("_{}", column + 1);
    fields_.push_back({.name = std::move(name), .type = FieldType::integer});
  }

  std::vector<std::size_t> open;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const std::optional<FieldType> type = table.fields[columns_[j]].type;
    const bool is_id = std::ranges::count(records_.id_columns, columns_[j]) > 0;
    if (type || is_id) {
      fields_[j].type = type.value_or(FieldType::text);
    } else {
      open.push_back(j);
    }
  }
  // One pass finds the narrowest type that fits each column without one.
  Row cells(table);
  for (std::size_t i = 0; i < size() && !open.empty(); ++i) {
    if (!has_row(i)) continue;
    cells.seek(records_.row_of(i));
    std::erase_if(open, [&](std::size_t j) {
      const Cell cell = cells[columns_[j]];
      const std::string text = cell.text();
      const FieldType type =
          type_in(text, cell.is_stored_number() || table.dialect_of(columns_[j]).delimiter == ',');
      if (!text.empty() && type != FieldType::integer) fields_[j].type = type;
      return fields_[j].type == FieldType::text;
    });
  }
}

std::size_t Features::size() const {
  if (side_ == Side::points) return dataset_.coverage.point_count();
  if (side_ == Side::assets) return dataset_.coverage.asset_count();
  return sources_.range_of_record.empty() ? dataset_.coverage.first_asset() : sources_.range_of_record.size();
}

void Features::mark_points(const Description& answer) {
  constexpr std::array kNames = {"covered", "already_exposed", "newly_exposed"};
  for (const Fate fate : answer.point_fates(answer.shown()))
    statuses_.emplace_back(kNames.at(static_cast<std::size_t>(fate)));
  if (dataset_.coverage.has_needs()) {
    marks_.push_back({.column = need_column(dataset_.coverage)});
    marks_.push_back(
        {.column = supply_column(dataset_, answer), .is_by_row = answer.shown().closure != nullptr});
  }
  Marks marks = answer.marks();
  for (MarkColumn& column : marks.of_groups) marks_.push_back({.column = std::move(column)});
  for (MarkColumn& column : marks.of_points)
    marks_.push_back({.column = std::move(column), .is_by_row = true});
}

void Features::mark_ranges(const Description& answer) {
  const Coverage& coverage = dataset_.coverage;
  Marks marks = answer.marks();
  statuses_.assign(coverage.range_count(), "remaining");
  const auto set = [&](std::span<const Index> ranges, std::string_view status) {
    for (const Index range : ranges) statuses_.at(range) = status;
  };
  set(dataset_.protected_ranges, "protected");
  set(answer.shown().protected_ranges, "protected");
  set(marks.opened, "opened");
  set(answer.shown().failed_with, "failed_with");
  set(answer.shown().removed, "removed");
  set(marks.built, "built");
  set(answer.unbuilt(), "unbuilt");
  set(marks.closed, "closed");
  set(dataset_.failed_ranges, "failed");
  if (Network(coverage).has_causes()) marks_.push_back({.column = cause_column(coverage, answer.shown())});
  for (MarkColumn& column : marks.of_ranges) {
    column.values.resize(coverage.range_count(), std::nan(""));  // A figure may be for true ranges alone.
    marks_.push_back({.column = std::move(column)});
  }
}

Index Features::marked_by(std::size_t i) const {
  if (side_ == Side::points) return dataset_.coverage.group_of(static_cast<Index>(i));
  return side_ == Side::ranges ? sources_.range_of(i)
                               : static_cast<Index>(dataset_.coverage.first_asset() + i);
}

bool Features::has_row(std::size_t i) const { return records_.table && records_.row_of(i) != Assets::kNoRow; }

void Features::values(std::size_t i, std::vector<std::string>& values) const {
  constexpr std::array kKinds = {"point", "range", "asset"};
  values.clear();
  if (has_row(i)) {
    Row cells(*records_.table);
    cells.seek(records_.row_of(i));
    for (const Column column : columns_) values.push_back(cells[column].text());
  }
  values.resize(columns_.size());
  const bool is_point = side_ == Side::points;
  const Index marked = marked_by(i);
  values.emplace_back(kKinds.at(static_cast<std::size_t>(side_)));
  values.push_back(is_point ? sources_.point_id(i) : dataset_.range_ids[marked]);
  values.emplace_back(statuses_[is_point ? i : marked]);
  if (is_point) values.push_back(fmt::format("{}", sources_.weight_of(i)));
  for (const Mark& mark : marks_) values.push_back(text_of(mark.column, mark.is_by_row ? i : marked));
}

std::string Features::text_of(const MarkColumn& column, std::size_t place) const {
  const double value = column.values[place];
  if (std::isnan(value)) return "";
  if (column.names_ranges) return dataset_.range_ids[static_cast<Index>(value)];
  return column.words.empty() ? number_cell(value) : column.words[static_cast<std::size_t>(value)];
}

Shape Features::shape(std::size_t i) const {
  if (side_ == Side::points) {
    const bool is_polygon = !sources_.polygons.empty() && !sources_.polygons[i].empty();
    return is_polygon ? Shape(sources_.polygons[i]) : Shape(sources_.places[i]);
  }
  if (side_ == Side::assets) {
    const auto& [place, lines] = assets_.all[i];
    if (!lines.empty()) return lines;
    return place ? Shape(*place) : Shape(kNoGeometry);
  }
  if (!sources_.shapes) return facilities_.places[i];
  Parts parts = outline_of(*sources_.shapes, i);
  return parts.empty() ? Shape(middle_of(*sources_.shapes, i)) : Shape(std::move(parts));
}

std::vector<Point> Features::places() const {
  if (!has_geometry_) return {};
  std::vector<Point> places = side_ == Side::points ? sources_.places : facilities_.places;
  for (const ShownAsset& asset : assets_.all)
    places.push_back(asset.place.value_or(Point{.x = std::nan(""), .y = std::nan("")}));
  const std::optional<Crs>& crs = side_ == Side::ranges ? facilities_.crs : crs_;
  if (!crs) return places;
  transform_between(*crs, wgs84())(places);
  for (Point& place : places) place.x = std::remainder(place.x, 360);
  return places;
}

std::vector<Features> features_of(const Dataset& dataset, const Description& answer, Layers layers) {
  std::vector<Features> tables;
  if (layers != Layers::ranges && dataset.coverage.has_points())
    tables.emplace_back(dataset, answer, Side::points);
  if (layers == Layers::points) return tables;
  tables.emplace_back(dataset, answer, Side::ranges);
  if (dataset.coverage.asset_count() > 0) tables.emplace_back(dataset, answer, Side::assets);
  return tables;
}

}  // namespace maxexposure

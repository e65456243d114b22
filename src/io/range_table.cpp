#include "io/range_table.hpp"

#include <utility>

#include <fmt/core.h>

#include "geometry/predicates.hpp"
#include "io/columns.hpp"
#include "io/polygon_column.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

template <class Make>
Ranges each_row(const Table& table, const Make& make) {
  std::vector<decltype(make(0))> shapes;
  shapes.reserve(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row) shapes.push_back(make(row));
  return shapes;
}

Rectangle product(Interval across, Interval up) {
  return {.xmin = across.xmin, .ymin = up.xmin, .xmax = across.xmax, .ymax = up.xmax};
}

[[noreturn]] void refuse_unit(std::string_view option, const Places& places) {
  throw UsageError(
      fmt::format("{} has a unit, but the places ({}) are planar, in a unit of their own; leave the unit "
                  "out, or add --crs EPSG:4326 if they are degrees",
                  option, places.names()));
}

void refuse_options_for_polygons(const Table& table) {
  const std::optional<Column> column = find_polygon_column(table);
  if (!column) return;
  throw UsageError(fmt::format(
      "{} has polygons in column {}, and no centres; leave out --radius, --radius-column, --unit and --size",
      table.name(), in_quotes(table.columns()[*column])));
}

}  // namespace

RangeTable::RangeTable(const Table& table, const Reader& reader) : table_(table), reader_(reader) {
  const InputOptions& options = reader.options();
  if (!options.radius_column.empty())
    radius_ = chosen_column(table, options.radius_column, "--radius-column");
  if (!radius_ && options.radius.empty() && options.size.empty()) {
    radius_ = find_column(table, Role::radius, "--radius-column");
    if (options.range_xy.empty() && options.unit.empty()) {
      if (find_polygons()) return;
      find_bounds();
    }
    if (!bounds_.empty()) {
      if (!radius_ || !find_places(table, "", "--range-xy")) return;
      table.fail(fmt::format(
          "columns {} and {} both give a shape; choose disks with --radius-column, or rename that column",
          in_quotes(table.columns()[*radius_]), in_quotes(table.columns()[bounds_[0].column])));
    }
    if (!radius_ && find_places(table, options.range_xy, "--range-xy")) {
      fail_missing(table, "radius column (radius or range)", "give --radius, --radius-column or --size");
    }
  }
  if (!find_places(table, options.range_xy, "--range-xy")) refuse_options_for_polygons(table);
  places_ = places_of(table, options.range_xy, "--range-xy");
}

/// A GIS adds a geometry column to any table, so one without polygons gives way to the other columns. If
/// there are none, it is read all the same, for an error that says what it holds.
bool RangeTable::find_polygons() {
  polygons_ = find_polygon_column(table_);
  const std::optional<Column> bound = find_column(table_, Role::xmin, "");
  const auto has_places = [&] { return find_places(table_, "", "--range-xy").has_value(); };
  if (!polygons_) {
    if (!bound && !has_places()) polygons_ = find_column(table_, Role::polygon, "");
  } else if (const std::optional<Column> rival = radius_ && has_places() ? radius_ : bound) {
    table_.fail(fmt::format("columns {} and {} both give a shape; {}rename the one that is not meant",
                            in_quotes(table_.columns()[*polygons_]), in_quotes(table_.columns()[*rival]),
                            rival == radius_ ? "choose disks with --radius-column, or " : ""));
  }
  return polygons_.has_value();
}

void RangeTable::find_bounds() {
  std::string_view missing;
  for (const auto& [role, name] :
       {std::pair{Role::xmin, "xmin"}, {Role::xmax, "xmax"}, {Role::ymin, "ymin"}, {Role::ymax, "ymax"}}) {
    const std::optional<Column> column = find_column(table_, role, "");
    if (column) bounds_.push_back({.column = *column, .quantity = Quantity::coordinate});
    if (!column && missing.empty()) missing = name;
  }
  if (bounds_.empty() || missing.empty() || (missing == "ymin" && bounds_.size() == 2)) return;
  fail_missing(table_, fmt::format("{} column", missing), "a rectangle needs xmin, ymin, xmax and ymax");
}

RangeTable::Shapes RangeTable::read(Frame frame) const {
  if (polygons_) {
    return {.ranges = read_polygons(table_, *polygons_, frame, reader_),
            .source = fmt::format("polygons: {}{}", name_of(table_, *polygons_),
                                  frame == Frame::earth ? " in longitude and latitude" : " in the plane")};
  }
  if (!places_) return read_bounded();
  return reader_.options().size.empty() ? read_disks(*places_, frame) : read_sized(*places_, frame);
}

RangeTable::Shapes RangeTable::read_bounded() const {
  const auto values = reader_.numbers(table_, bounds_);
  const auto side = [&](std::size_t first, std::size_t row) {
    const Interval interval{.xmin = values[first][row], .xmax = values[first + 1][row]};
    if (interval.xmin > interval.xmax) {
      table_.fail(row, bounds_[first].column,
                  fmt::format("{} is above the {} of {}", interval.xmin,
                              name_of(table_, bounds_[first + 1].column), interval.xmax));
    }
    return interval;
  };
  const auto name = [&](std::size_t i) { return name_of(table_, bounds_[i].column); };
  if (is_on_line()) {
    return {.ranges = each_row(table_, [&](std::size_t row) { return side(0, row); }),
            .source = fmt::format("intervals: {}, {}", name(0), name(1))};
  }
  return {.ranges = each_row(table_, [&](std::size_t row) { return product(side(0, row), side(2, row)); }),
          .source = fmt::format("rectangles: {}, {}, {}, {}", name(0), name(2), name(1), name(3))};
}

RangeTable::Shapes RangeTable::read_sized(const Places& places, Frame frame) const {
  if (frame == Frame::earth) {
    throw UsageError(
        fmt::format("--size needs planar places, and {} are on Earth; use --radius, or --crs planar for a "
                    "size in degrees",
                    places.names()));
  }
  const std::vector<std::string> sides = split_list(reader_.options().size);
  if (sides.size() != (is_on_line() ? 1 : 2)) {
    throw UsageError(is_on_line() ? "on a line, --size takes one length"
                                  : "--size takes a width and a height, as W,H");
  }
  const Length width = parse_length(sides.front(), "--size");
  const Length height = parse_length(sides.back(), "--size");
  if (width.unit || height.unit) refuse_unit("--size", places);

  const auto values = reader_.numbers(table_, places.columns(frame));
  const auto across = [&](std::size_t row) { return centred_interval(values[0][row], width.number); };
  if (is_on_line()) {
    return {.ranges = each_row(table_, across),
            .source = fmt::format("place: {}; intervals of length {}", places.names(), width.number)};
  }
  return {.ranges = each_row(table_,
                             [&](std::size_t row) {
                               return product(across(row), centred_interval(values[1][row], height.number));
                             }),
          .source =
              fmt::format("place: {}; rectangles of {} by {}", places.names(), width.number, height.number)};
}

/// On Earth there always is one, and in the plane never.
std::optional<Unit> RangeTable::radius_unit(const Places& places, Frame frame) const {
  const InputOptions& options = reader_.options();
  std::optional<Unit> unit = find_unit(options.unit);
  if (!unit && !options.unit.empty())
    throw UsageError(fmt::format("--unit {}: give {}", in_quotes(options.unit), kUnitList));
  if (!radius_) {
    const std::optional<Unit> own = parse_length(options.radius, "--radius").unit;
    if (own && unit && own->symbol != unit->symbol)
      throw UsageError("--radius and --unit give different units");
    if (own) unit = own;
  }
  if (frame == Frame::plane) {
    if (unit) refuse_unit(options.unit.empty() ? "--radius" : "the radius", places);
    const std::optional<Unit> named = radius_ ? unit_in_name(table_.columns()[*radius_]) : std::nullopt;
    if (named) {
      reader_.notes().push_back(
          fmt::format("{}: the planar places ({}) are taken to be in {}, like {}; if they are degrees, add "
                      "--crs EPSG:4326",
                      table_.name(), places.names(), named->symbol, name_of(table_, *radius_)));
    }
    return std::nullopt;
  }
  if (!unit && !radius_) {
    throw UsageError(fmt::format("--radius {0} needs a unit on Earth ({1}), as in {0}km",
                                 trimmed(options.radius), kUnitList));
  }
  if (!unit && radius_) unit = unit_in_name(table_.columns()[*radius_]);
  return unit ? unit : find_unit("m");
}

RangeTable::Shapes RangeTable::read_disks(const Places& places, Frame frame) const {
  const std::optional<Unit> unit = radius_unit(places, frame);
  const double given = radius_ ? 0 : parse_length(reader_.options().radius, "--radius").number;
  std::vector<NumberColumn> columns = places.columns(frame);
  if (radius_) columns.push_back({.column = *radius_, .quantity = Quantity::radius});
  const auto values = reader_.numbers(table_, columns);
  const auto radius = [&](std::size_t row) { return radius_ ? values.back()[row] : given; };
  const auto centre = [&](std::size_t row) { return Point{.x = values[0][row], .y = values[1][row]}; };

  const std::string source =
      fmt::format("place: {}; radius: {}", places.names(),
                  radius_ ? fmt::format("column {}", name_of(table_, *radius_)) : fmt::format("{}", given));
  if (unit) {
    const double metres = unit->metres;
    return {.ranges = each_row(table_,
                               [&](std::size_t row) {
                                 return GeodesicDisk{.centre = centre(row), .metres = radius(row) * metres};
                               }),
            .source = fmt::format("{}{} {} on WGS84", source, radius_ ? " in" : "", unit->symbol)};
  }
  if (is_on_line()) {
    return {.ranges = each_row(
                table_, [&](std::size_t row) { return centred_interval(values[0][row], 2 * radius(row)); }),
            .source = source + " on a line"};
  }
  return {.ranges = each_row(
              table_, [&](std::size_t row) { return Disk{.centre = centre(row), .radius = radius(row)}; }),
          .source = source + " in the plane"};
}

}  // namespace maxexposure

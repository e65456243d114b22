#include "load/range_table.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "geometry/predicates.hpp"
#include "load/read_places.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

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
      fmt::format("{} has a unit, but the places ({}) have no coordinate system; name it with --crs, as in "
                  "--crs EPSG:4326 for degrees, or leave the unit out",
                  option, places.names()));
}

void refuse_options_for_polygons(const Table& table) {
  const std::optional<GeometryColumn> column = find_geometry(table);
  if (!column || column->kind != ShapeKind::polygon) return;
  throw UsageError(
      fmt::format("{} has polygons, and no centres; leave out --radius, --radius-column, --unit and --size",
                  table.name()));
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
      if (!radius_ || !find_places(table, Side::ranges, options)) return;
      table.fail(fmt::format(
          "columns {} and {} both give a shape; choose disks with --radius-column, or rename that column",
          in_quotes(table.columns()[*radius_]), in_quotes(table.columns()[bounds_[0].column])));
    }
    if (!radius_ && find_places(table, Side::ranges, options)) {
      fail_missing(table, "radius column (radius or range)", "give --radius, --radius-column or --size");
    }
  }
  if (!find_places(table, Side::ranges, options)) refuse_options_for_polygons(table);
  places_ = places_of(table, Side::ranges, options);
}

/// A GIS adds a geometry column to any table, so one without polygons gives way to the other columns. If
/// there are none, it is read all the same, for an error that says what it holds.
bool RangeTable::find_polygons() {
  const std::optional<GeometryColumn> geometry = find_geometry(table_);
  if (!geometry || geometry->kind == ShapeKind::point) return false;
  if (geometry->wkt) {
    const std::optional<Column> bound = find_column(table_, Role::xmin, "");
    const auto has_places = [&] { return find_places(table_, Side::ranges, reader_.options()).has_value(); };
    if (geometry->kind == ShapeKind::other && (bound || has_places())) return false;
    if (const std::optional<Column> rival = radius_ && has_places() ? radius_ : bound) {
      table_.fail(fmt::format("columns {} and {} both give a shape; {}rename the one that is not meant",
                              in_quotes(geometry->name()), in_quotes(table_.columns()[*rival]),
                              rival == radius_ ? "choose disks with --radius-column, or " : ""));
    }
  }
  polygons_ = geometry;
  return true;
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

Claim RangeTable::claim() const {
  if (polygons_) return claim_of(*polygons_, Side::ranges, reader_.options());
  if (places_) return places_->claim(Side::ranges, reader_.options());
  return {.side = Side::ranges,
          .file = table_.name(),
          .places = name_of(table_, bounds_[0].column) + ", ...",
          .basis = Claim::Basis::silent,
          .crs = {}};
}

RangeTable::Shapes RangeTable::read(const Claim& claim) const {
  if (places_ && reader_.options().size.empty()) return read_disks(*places_, claim);
  Shapes shapes = polygons_ ? read_polygons(*polygons_, claim)
                  : places_ ? read_sized(*places_, claim)
                            : read_bounded();
  shapes.source += system_text(claim);
  shapes.crs = claim.crs;
  return shapes;
}

RangeTable::Shapes RangeTable::read_polygons(const GeometryColumn& column, const Claim& claim) const {
  const Frame frame = frame_of(claim.crs);
  std::vector<Parts> all(table_.row_count());
  read_shapes(column, frame, reader_.options().range_id, reader_, [&](std::size_t row, Shape shape) {
    if (std::holds_alternative<Point>(shape)) table_.reject(row, column.wkt, "it is a point among polygons");
    all[row] = std::get<Parts>(std::move(shape));
  });
  return {
      .ranges = frame == Frame::earth
                    ? each_row(table_, [&](std::size_t row) { return LonLatPolygon{std::move(all[row])}; })
                    : each_row(table_, [&](std::size_t row) { return Polygon{std::move(all[row])}; }),
      .source = fmt::format("polygons: {}{}", column.name(), claim.crs ? "" : " in the plane")};
}

RangeTable::Shapes RangeTable::read_bounded() const {
  const auto values = reader_.numbers(table_, bounds_);
  const auto side = [&](std::size_t first, std::size_t row) {
    return Interval{.xmin = values[first][row], .xmax = values[first + 1][row]};
  };
  for_each_row(table_, reader_.row_options(), [&](std::size_t row, const Record&) {
    for (std::size_t first = 0; first < bounds_.size(); first += 2) {
      const Interval interval = side(first, row);
      if (interval.xmin <= interval.xmax) continue;
      table_.reject(row, bounds_[first].column,
                    fmt::format("{} is above the {} of {}", interval.xmin,
                                name_of(table_, bounds_[first + 1].column), interval.xmax));
    }
  });
  const auto name = [&](std::size_t i) { return name_of(table_, bounds_[i].column); };
  if (is_on_line()) {
    return {.ranges = each_row(table_, [&](std::size_t row) { return side(0, row); }),
            .source = fmt::format("intervals: {}, {}", name(0), name(1))};
  }
  return {.ranges = each_row(table_, [&](std::size_t row) { return product(side(0, row), side(2, row)); }),
          .source = fmt::format("rectangles: {}, {}, {}, {}", name(0), name(2), name(1), name(3))};
}

RangeTable::Shapes RangeTable::read_sized(const Places& places, const Claim& claim) const {
  if (frame_of(claim.crs) == Frame::earth) {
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
  if (width.unit || height.unit)
    throw UsageError("--size is in the unit of the coordinates; leave the unit out");

  const std::vector<Point> centres =
      read_places(places, Side::ranges, Frame::plane, std::nullopt, reader_).places;
  const auto across = [&](std::size_t row) { return centred_interval(centres[row].x, width.number); };
  if (is_on_line()) {
    return {.ranges = each_row(table_, across),
            .source = fmt::format("place: {}; intervals of length {}", places.names(), width.number)};
  }
  return {.ranges = each_row(table_,
                             [&](std::size_t row) {
                               return product(across(row), centred_interval(centres[row].y, height.number));
                             }),
          .source =
              fmt::format("place: {}; rectangles of {} by {}", places.names(), width.number, height.number)};
}

/// With a coordinate system there always is one, and without never.
std::optional<Unit> RangeTable::radius_unit(const Places& places, const std::optional<Crs>& crs) const {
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
  if (!crs) {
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
    throw UsageError(fmt::format("--radius {0} needs a unit on Earth ({1}), as in {0}m or {0}km",
                                 trimmed(options.radius), kUnitList));
  }
  if (!unit && radius_) unit = unit_in_name(table_.columns()[*radius_]);
  if (!unit && radius_ && !crs->is_geographic && !crs->counts_in_metres) {
    reader_.notes().push_back(
        fmt::format("{}: {} is read in metres, though {} counts in another unit; --unit sets it",
                    table_.name(), name_of(table_, *radius_), crs->name));
  }
  return unit ? unit : find_unit("m");
}

RangeTable::Shapes RangeTable::read_disks(const Places& places, const Claim& claim) const {
  const std::optional<Unit> unit = radius_unit(places, claim.crs);
  const double given = radius_ ? 0 : parse_length(reader_.options().radius, "--radius").number;
  std::optional<NumberColumn> radii;
  if (radius_) radii = {.column = *radius_, .quantity = Quantity::radius};
  Placed placed = read_places(places, Side::ranges, frame_of(claim.crs), radii, reader_);
  if (claim.crs) move_rows(table_, placed.places, *claim.crs, wgs84(), reader_.options().threads);
  const auto radius = [&](std::size_t row) { return radius_ ? placed.values[row] : given; };
  const auto centre = [&](std::size_t row) { return placed.places[row]; };

  const std::string source =
      fmt::format("place: {}{}; radius: {}", places.names(), system_text(claim),
                  radius_ ? fmt::format("column {}", name_of(table_, *radius_)) : fmt::format("{}", given));
  if (unit) {
    const double metres = unit->metres;
    return {.ranges = each_row(table_,
                               [&](std::size_t row) {
                                 return GeodesicDisk{.centre = centre(row),
                                                     .metres = std::min(radius(row) * metres, 1e300)};
                               }),
            .source = fmt::format("{}{} {} on WGS84", source, radius_ ? " in" : "", unit->symbol),
            .crs = wgs84()};
  }
  if (is_on_line()) {
    return {.ranges = each_row(
                table_, [&](std::size_t row) { return centred_interval(centre(row).x, 2 * radius(row)); }),
            .source = source + " on a line"};
  }
  return {.ranges = each_row(
              table_, [&](std::size_t row) { return Disk{.centre = centre(row), .radius = radius(row)}; }),
          .source = source + " in the plane"};
}

}  // namespace maxexposure

#include "load/layer/shape_columns.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "geometry/predicates.hpp"
#include "load/layer/disks.hpp"
#include "load/source/read_places.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Rectangle product(Interval across, Interval up) {
  return {.xmin = across.xmin, .ymin = up.xmin, .xmax = across.xmax, .ymax = up.xmax};
}

void refuse_options_for_polygons(Table& table, const InputOptions& options) {
  const std::optional<GeometryColumn> column = find_geometry(table, options_of(Side::ranges, options));
  if (!column || column->kind != ShapeKind::polygon) return;
  throw UsageError(
      fmt::format("{} has polygons, and no centres; leave out --radius, --radius-column, --unit and --size",
                  table.name()));
}

}  // namespace

ShapeColumns::ShapeColumns(Table& table, const Reader& reader) : table_(table), reader_(reader) {
  const InputOptions& options = reader.options();
  if (!options.radius_column.empty())
    radius_ = chosen_column(table, options.radius_column, "--radius-column");
  if (!radius_ && options.radius.empty() && options.size.empty()) {
    radius_ = find_column(table, ColumnRole::radius, "--radius-column");
    if (options.range_xy.empty() && options.unit.empty()) {
      if (find_polygons()) return;
      if (options.range_geometry.empty()) find_bounds();
    }
    if (!bounds_.empty()) {
      if (!radius_ || !find_places(table, Side::ranges, options)) return;
      table.fail(fmt::format(
          "columns {} and {} both give a shape; choose disks with --radius-column, or rename that column",
          in_quotes(table.fields[*radius_].name), in_quotes(table.fields[bounds_[0].column].name)));
    }
    if (!radius_ && find_places(table, Side::ranges, options)) {
      fail_missing(table, "radius column (radius or range)", "give --radius, --radius-column or --size");
    }
  }
  if (!find_places(table, Side::ranges, options)) refuse_options_for_polygons(table, options);
  places_ = places_of(table, Side::ranges, options);
}

/// A GIS adds a geometry column to any table, so one without polygons gives way to the other columns. If
/// there are none, it is read all the same, for an error that says what it holds.
bool ShapeColumns::find_polygons() {
  const std::optional<GeometryColumn> geometry =
      find_geometry(table_, options_of(Side::ranges, reader_.options()));
  if (!geometry || geometry->kind == ShapeKind::point) return false;
  if (geometry->wkt && reader_.options().range_geometry.empty()) {
    const std::optional<Column> bound = find_column(table_, ColumnRole::xmin, "");
    const auto has_places = [&] { return find_places(table_, Side::ranges, reader_.options()).has_value(); };
    if (geometry->kind == ShapeKind::other && (bound || has_places())) return false;
    if (const std::optional<Column> rival = radius_ && has_places() ? radius_ : bound) {
      table_.fail(
          fmt::format("columns {} and {} both give a shape; choose with --range-geometry{}",
                      in_quotes(geometry->name()), in_quotes(table_.fields[*rival].name),
                      rival == radius_ ? ", or disks with --radius-column" : ", or rename the first"));
    }
  }
  polygons_ = geometry;
  return true;
}

void ShapeColumns::find_bounds() {
  std::string_view missing;
  for (const auto& [role, name] : {std::pair{ColumnRole::xmin, "xmin"},
                                   {ColumnRole::xmax, "xmax"},
                                   {ColumnRole::ymin, "ymin"},
                                   {ColumnRole::ymax, "ymax"}}) {
    const std::optional<Column> column = find_column(table_, role, "");
    if (column) bounds_.push_back({.column = *column, .quantity = Quantity::coordinate});
    if (!column && missing.empty()) missing = name;
  }
  if (bounds_.empty() || missing.empty() || (missing == "ymin" && bounds_.size() == 2)) return;
  fail_missing(table_, fmt::format("{} column", missing), "a rectangle needs xmin, ymin, xmax and ymax");
}

Claim ShapeColumns::claim() const {
  if (polygons_) return claim_of(*polygons_, Side::ranges, reader_.options());
  if (places_) return places_->claim(Side::ranges, reader_.options());
  return {.side = Side::ranges,
          .file = table_.name(),
          .places = name_of(table_, bounds_[0].column) + ", ...",
          .basis = Claim::Basis::silent,
          .crs = {}};
}

RowShapes ShapeColumns::read(const Claim& claim) const {
  if (places_ && reader_.options().size.empty()) return read_disks(*places_, radius_, claim, reader_);
  if (!reader_.options().azimuth.empty())
    throw UsageError(
        fmt::format("--azimuth needs places and a radius, and {} gives other shapes", table_.name()));
  RowShapes shapes = polygons_ ? read_polygons(*polygons_, claim)
                     : places_ ? read_sized(*places_, claim)
                               : read_bounded();
  shapes.source += system_text(claim);
  shapes.crs = claim.crs;
  return shapes;
}

RowShapes ShapeColumns::read_polygons(const GeometryColumn& column, const Claim& claim) const {
  const Frame frame = frame_of(claim.crs);
  std::vector<Parts> all(table_.row_count());
  read_shapes(column, frame, reader_.options().range_id, reader_, [&](std::size_t row, Shape shape) {
    if (std::holds_alternative<Point>(shape))
      table_.reject(row, column.wkt,
                    "it is a point among polygons; leave such rows out with --range-where, or give --radius "
                    "if the polygons are only the outlines of sites");
    all[row] = std::get<Parts>(std::move(shape));
  });
  return {.ranges =
              frame == Frame::earth
                  ? ranges_by_row(table_, [&](std::size_t row) { return LonLatPolygon{std::move(all[row])}; })
                  : ranges_by_row(table_, [&](std::size_t row) { return Polygon{std::move(all[row])}; }),
          .source = fmt::format("polygons: {}{}", column.name(), claim.crs ? "" : " in the plane")};
}

RowShapes ShapeColumns::read_bounded() const {
  const auto values = reader_.numbers(table_, bounds_);
  const auto side = [&](std::size_t first, std::size_t row) {
    return Interval{.xmin = values[first][row], .xmax = values[first + 1][row]};
  };
  for_each_row(table_, reader_.row_options(), [&](const Row& cells) {
    const std::size_t row = cells.number();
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
    return {.ranges = ranges_by_row(table_, [&](std::size_t row) { return side(0, row); }),
            .source = fmt::format("intervals: {}, {}", name(0), name(1))};
  }
  return {
      .ranges = ranges_by_row(table_, [&](std::size_t row) { return product(side(0, row), side(2, row)); }),
      .source = fmt::format("rectangles: {}, {}, {}, {}", name(0), name(2), name(1), name(3))};
}

RowShapes ShapeColumns::read_sized(const Places& places, const Claim& claim) const {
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
    return {.ranges = ranges_by_row(table_, across),
            .source = fmt::format("place: {}; intervals of length {}", places.names(), width.number),
            .sites = centres};
  }
  return {
      .ranges = ranges_by_row(table_,
                              [&](std::size_t row) {
                                return product(across(row), centred_interval(centres[row].y, height.number));
                              }),
      .source = fmt::format("place: {}; rectangles of {} by {}", places.names(), width.number, height.number),
      .sites = centres};
}

}  // namespace maxexposure

#include "load/layer/shape_columns.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "geometry/predicates.hpp"
#include "load/layer/disks.hpp"
#include "load/source/read_places.hpp"
#include "load/source/stale_places.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Rectangle product(Interval across, Interval up) {
  return {.xmin = across.xmin, .ymin = up.xmin, .xmax = across.xmax, .ymax = up.xmax};
}

}  // namespace

ShapeColumns::ShapeColumns(Table& table, const Source& source, const Reader& reader)
    : table_(table), source_(source), reader_(reader) {
  if (!source.radius_column.empty()) {
    radius_ = chosen_column(table, source.radius_column, source.flag("radius_column"));
  } else if (source.radius.empty() && source.size.empty()) {
    radius_ = find_column(table, ColumnRole::radius, source.flag("radius_column"));
    if (find_whole_shapes()) return;
    if (!radius_ && find_places(table, source))
      fail_missing(table, "radius column (radius or range)", "give " + sizing_flags());
  }
  if (!find_places(table, source)) {
    const std::optional<GeometryColumn> column = find_geometry(table, source);
    if (column && has_open_line(*column))
      table.fail("it has lines, and no centres; if these are roads, give them to --roads");
    if (column && column->kind == ShapeKind::polygon) {
      throw UsageError(fmt::format("{} has polygons, and no centres; leave out {}, and {}", table.name(),
                                   sizing_flags(), source.flag("unit")));
    }
  }
  places_ = places_of(table, source);
}

std::string ShapeColumns::sizing_flags() const {
  if (!source_.role.takes("size")) return source_.flag("radius") + " or " + source_.flag("radius_column");
  return fmt::format("{}, {} or {}", source_.flag("radius"), source_.flag("radius_column"),
                     source_.flag("size"));
}

/// Polygons or boxes, which need no place.
bool ShapeColumns::find_whole_shapes() {
  if (!source_.xy.empty() || !source_.unit.empty()) return false;
  if (find_polygons()) return true;
  if (source_.geometry.empty()) find_bounds();
  if (bounds_.empty()) return false;
  if (!radius_ || !find_places(table_, source_)) return true;
  table_.fail(fmt::format("columns {} and {} both give a shape; choose disks with {}, or rename that column",
                          in_quotes(table_.fields[*radius_].name),
                          in_quotes(table_.fields[bounds_[0].column].name), source_.flag("radius_column")));
}

/// A GIS adds a geometry column to any table, so one without polygons gives way to the other columns. If
/// there are none, it is read all the same, for an error that says what it holds.
bool ShapeColumns::find_polygons() {
  const std::optional<GeometryColumn> geometry = find_geometry(table_, source_);
  if (!geometry || geometry->kind == ShapeKind::point) return false;
  if (geometry->wkt && source_.geometry.empty()) {
    const std::optional<Column> bound = find_column(table_, ColumnRole::xmin, "");
    const auto has_places = [&] { return find_places(table_, source_).has_value(); };
    if (geometry->kind == ShapeKind::other && (bound || has_places())) return false;
    if (const std::optional<Column> rival = radius_ && has_places() ? radius_ : bound) {
      table_.fail(fmt::format(
          "columns {} and {} both give a shape; choose with {}, or {}", in_quotes(geometry->name()),
          in_quotes(table_.fields[*rival].name), source_.flag("geometry"),
          rival == radius_ ? "disks with " + source_.flag("radius_column") : "rename the first"));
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
  if (bounds_.empty()) return;
  if (!missing.empty() && (missing != "ymin" || bounds_.size() != 2 || source_.swap_xy))
    fail_missing(table_, fmt::format("{} column", missing), "a rectangle needs xmin, ymin, xmax and ymax");
  if (source_.swap_xy) std::ranges::rotate(bounds_, bounds_.begin() + 2);
}

Claim ShapeColumns::claim() const {
  if (polygons_) return claim_of(*polygons_, source_, reader_);
  if (places_) return places_->claim(reader_);
  return {.source = &source_,
          .file = table_.name(),
          .places = name_of(table_, bounds_[0].column) + ", ...",
          .basis = Claim::Basis::silent,
          .crs = {}};
}

RowShapes ShapeColumns::read(const Claim& claim) const {
  if (places_ && source_.size.empty()) return read_disks(*places_, radius_, claim, reader_);
  if (!source_.azimuth.empty())
    throw UsageError(
        fmt::format("--azimuth needs places and a radius, and {} gives other shapes", table_.name()));
  RowShapes shapes = [&] {
    if (polygons_) return read_polygons(*polygons_, claim);
    return places_ ? read_sized(*places_, claim) : read_bounded();
  }();
  shapes.description += system_text(claim);
  shapes.crs = claim.crs;
  return shapes;
}

RowShapes ShapeColumns::read_polygons(const GeometryColumn& column, const Claim& claim) const {
  const Frame frame = frame_of(claim.crs);
  std::vector<Parts> all(table_.row_count());
  read_shapes(column, frame, source_.id, reader_, [&](std::size_t row, Shape shape) {
    if (std::holds_alternative<Point>(shape))
      table_.reject(row, column.wkt,
                    fmt::format("it is a point among polygons; leave such rows out with {}, or give {} if "
                                "the polygons are only the outlines of sites",
                                source_.flag("where"), source_.flag("radius")));
    all[row] = std::get<Parts>(std::move(shape));
  });
  return {.ranges =
              frame == Frame::earth
                  ? ranges_by_row(table_, [&](std::size_t row) { return LonLatPolygon{std::move(all[row])}; })
                  : ranges_by_row(table_, [&](std::size_t row) { return Polygon{std::move(all[row])}; }),
          .description = fmt::format("polygons: {}{}", column.name(), claim.crs ? "" : " in the plane")};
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
            .description = fmt::format("intervals: {}, {}", name(0), name(1))};
  }
  return {
      .ranges = ranges_by_row(table_, [&](std::size_t row) { return product(side(0, row), side(2, row)); }),
      .description = fmt::format("rectangles: {}, {}, {}, {}", name(0), name(2), name(1), name(3))};
}

RowShapes ShapeColumns::read_sized(const Places& places, const Claim& claim) const {
  if (frame_of(claim.crs) == Frame::earth) {
    throw UsageError(
        fmt::format("--size needs planar places, and {} are on Earth; use --radius, or --crs planar for a "
                    "size in degrees",
                    places.names()));
  }
  const std::vector<std::string> sides = split_list(source_.size);
  if (sides.size() != (is_on_line() ? 1 : 2)) {
    throw UsageError(is_on_line() ? "on a line, --size takes one length"
                                  : "--size takes a width and a height, as W,H");
  }
  const Length width = parse_length(sides.front(), "--size");
  const Length height = parse_length(sides.back(), "--size");
  if (width.unit || height.unit)
    throw UsageError("--size is in the unit of the coordinates; leave the unit out");

  const std::vector<Point> centres = read_places(places, Frame::plane, std::nullopt, reader_).places;
  note_stale_places(places, centres, claim.crs, reader_);
  const auto across = [&](std::size_t row) { return centred_interval(centres[row].x, width.number); };
  if (is_on_line()) {
    return {.ranges = ranges_by_row(table_, across),
            .description = fmt::format("place: {}; intervals of length {}", places.names(), width.number),
            .centres = centres};
  }
  return {.ranges = ranges_by_row(table_,
                                  [&](std::size_t row) {
                                    return product(across(row),
                                                   centred_interval(centres[row].y, height.number));
                                  }),
          .description =
              fmt::format("place: {}; rectangles of {} by {}", places.names(), width.number, height.number),
          .centres = centres};
}

}  // namespace maxexposure

#include "load/source/geometry_column.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <utility>

#include <fmt/core.h>

#include "geometry/geos_polygon.hpp"
#include "geometry/rings.hpp"
#include "load/source/ids.hpp"
#include "load/source/place_cells.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kEnoughRows = 1000;

/// An edge from 179 to -179 goes nearly round the Earth, which is seldom meant. One from -180 to 180 is.
std::string detour_of(std::span<const PolygonPart> parts) {
  std::string found;
  for_each_ring(parts, [&](std::span<const Point> ring) {
    for (std::size_t i = 1; i < ring.size() && found.empty(); ++i) {
      const double span = std::abs(ring[i].x - ring[i - 1].x);
      if (span <= 180 || span == 360) continue;
      found = fmt::format(
          "the edge from longitude {} to {} goes the long way round; to cross the antimeridian, split the "
          "polygon there or let its longitudes run past 180",
          ring[i - 1].x, ring[i].x);
    }
  });
  return found;
}

GeometryColumn own_geometry(Table& table, const Source& source) {
  GeometryColumn found{
      .table = &table, .wkt = {}, .kind = ShapeKind::point, .srid = "", .is_swapped = source.swap_xy};
  bool has_others = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const Shape& shape = table.shape(row);
    const auto* const lines = std::get_if<Polylines>(&shape);
    if (std::holds_alternative<Parts>(shape) || (lines && are_all_closed(*lines)))
      found.kind = ShapeKind::polygon;
    found.has_points |= std::holds_alternative<Point>(shape);
    const auto* const fault = std::get_if<std::string>(&shape);
    has_others |= lines != nullptr || (fault != nullptr && *fault != kNoGeometry);
  }
  // So that the error names what is wrong with them, and no missing radius.
  if (has_others && !found.has_points) found.kind = ShapeKind::polygon;
  return found;
}

/// Returns what was wrong, or nothing. Throws an Error that holds just the cause if it is past repair.
std::string repair(Parts& parts, Frame frame, bool is_valid) {
  if (const std::string fault = corner_fault(parts, frame == Frame::earth); !fault.empty())
    throw InputError(fault);
  std::string fault = ring_fault(parts, false);
  close_rings(parts);
  if (parts.empty()) throw InputError(fault);
  std::string reason = is_valid ? "" : invalidity(parts);
  if (reason.empty()) return fault;
  // A repair would keep the wrong side of the Earth.
  if (const std::string detour = frame == Frame::earth ? detour_of(parts) : ""; !detour.empty())
    throw InputError(fmt::format("{}; {}", reason, detour));
  parts = made_valid(parts);
  if (parts.empty()) throw InputError(fmt::format("the polygon has no area: {}", reason));
  return reason;
}

/// For the fault of a polygon's corner.
std::string with_advice(const std::string& fault, const Table& table) {
  if (fault.ends_with(kNotInDegrees)) return fault + projection_advice(table);
  return fault.ends_with(kLongitudeFirst) ? fault + ". Are they swapped?" + table.origin.swap_advice : fault;
}

bool is_open_line(const Shape& shape) {
  return std::holds_alternative<Polylines>(shape) && !are_all_closed(std::get<Polylines>(shape));
}

std::string first_corner_fault(const Polylines& lines, Frame frame, const Table& table) {
  for (const Ring& line : lines) {
    for (const Point corner : line) {
      if (std::string fault = point_fault(corner, frame, table); !fault.empty()) return fault;
    }
  }
  return "";
}

/// What was found in some rows. Any thread may add to it.
class Findings {
 public:
  void add(std::size_t row, std::string what) {
    if (what.empty()) return;
    const std::scoped_lock lock(mutex_);
    rows_.emplace(row, std::move(what));
  }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }

  [[nodiscard]] std::string first(std::size_t count, const Table& table, const std::string& id) const {
    std::string text;
    std::size_t listed = 0;
    for (const auto& [row, what] : rows_) {
      if (listed++ == count)
        return text + fmt::format("; and {} more", readable(static_cast<double>(size() - count)));
      text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", label_of(table, row, id), what);
    }
    return text;
  }

 private:
  std::mutex mutex_;
  std::map<std::size_t, std::string> rows_;
};

Shape stored_shape(const GeometryColumn& column, const Row& row) {
  if (!column.wkt) return column.table->shape(row.number());
  const Cell cell = row[*column.wkt];
  if (cell.kind == Cell::Kind::unknown) return std::string(cell.raw);
  const std::string_view text = cell.raw;
  Shape shape = parse_wkt(text);
  if (!std::holds_alternative<std::string>(shape) && start_of_wkt(text).srid != column.srid)
    return "its SRID is not that of the first geometry";
  return shape;
}

}  // namespace

GeometryColumn geometry_in(Table& table, Column column, const Source& source) {
  GeometryColumn found{.table = &table, .wkt = column, .srid = "", .is_swapped = source.swap_xy};
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && (row < kEnoughRows || found.kind == ShapeKind::other);
       ++row) {
    const WktStart start = start_of_wkt(cells.seek(row)[column].raw);
    if (found.kind == ShapeKind::other && (found.srid.empty() || start.kind != ShapeKind::other))
      found.srid = start.srid;
    found.kind = std::max(found.kind, start.kind);
    found.has_points |= start.kind == ShapeKind::point;
  }
  if (found.kind != ShapeKind::other) return found;
  if (const std::optional<WrittenPlace> written = written_form(table, column)) {
    found.kind = ShapeKind::point;
    found.has_points = true;
    found.srid = written->srid;
    found.form = written->form;
  }
  return found;
}

Shape shape_at(const GeometryColumn& column, const Row& row) {
  Shape shape = stored_shape(column, row);
  if (column.is_swapped) swap_axes(shape);
  return shape;
}

bool has_open_line(const GeometryColumn& column) {
  Row cells(*column.table);
  for (std::size_t row = 0; row < std::min(column.table->row_count(), kEnoughRows); ++row) {
    if (cells.try_seek(row).empty() && is_open_line(stored_shape(column, cells))) return true;
  }
  return false;
}

std::string point_fault(Point point, Frame frame, const Table& table) {
  if (!std::isfinite(point.x) || !std::isfinite(point.y)) return "the point is not finite";
  if (frame == Frame::plane) return "";
  if (const std::string_view fault = fault_of(point.x, Quantity::longitude); !fault.empty())
    return fmt::format("{} {}{}", point.x, fault, projection_advice(table));
  const std::string_view fault = fault_of(point.y, Quantity::latitude);
  return fault.empty() ? "" : fmt::format("{} {}{}", point.y, fault, table.origin.swap_advice);
}

std::string GeometryColumn::name() const {
  return wkt ? name_of(*table, *wkt) : printable(table->origin.shapes_name);
}

std::optional<GeometryColumn> find_geometry(Table& table, const Source& source) {
  if (!source.geometry.empty()) {
    const std::string key = key_of(source.geometry);
    const bool is_own = table.has_shapes() && !find_column(table, source.geometry) &&
                        (key == key_of(table.origin.shapes_name) || fits(key, ColumnRole::polygon));
    if (!is_own) {
      const Column column = chosen_column(table, source.geometry, source.flag("geometry"));
      refuse_h3(table, column, source);
      return geometry_in(table, column, source);
    }
  }
  if (table.has_shapes()) return own_geometry(table, source);
  std::optional<GeometryColumn> best;
  for (Column column = 0; column < table.width(); ++column) {
    if (!fits(key_of(table.fields[column].name), ColumnRole::polygon)) continue;
    GeometryColumn found = geometry_in(table, column, source);
    if (best && best->kind == ShapeKind::polygon && found.kind == ShapeKind::polygon) {
      table.fail(fmt::format("columns {} and {} both hold polygons; choose with {}", in_quotes(best->name()),
                             in_quotes(found.name()), source.flag("geometry")));
    }
    if (!best || found.kind > best->kind) best = std::move(found);
  }
  return best;
}

bool read_plain_points(const GeometryColumn& column, Frame frame, std::span<Point> places) {
  if (column.wkt || column.is_swapped || column.kind != ShapeKind::point) return false;
  for (std::size_t row = 0; row < places.size(); ++row) {
    const auto* const point = std::get_if<Point>(&column.table->shape(row));
    if (point == nullptr || !point_fault(*point, frame, *column.table).empty()) return false;
    places[row] = *point;
  }
  return true;
}

void read_shapes(const GeometryColumn& column, Frame frame, const std::string& id, const Reader& reader,
                 const std::function<void(std::size_t, Shape)>& take) {
  Table& table = *column.table;
  if (column.wkt) table.fields[*column.wkt].is_used = true;
  Findings repairs;
  Findings detours;
  for_each_row(table, reader.row_options(), [&](const Row& cells) {
    const std::size_t row = cells.number();
    Shape shape = shape_at(column, cells);
    if (!column.takes_lines || !is_open_line(shape)) shape = without_lines(std::move(shape));
    std::string fault;
    if (auto* const parts = std::get_if<Parts>(&shape)) {
      try {
        repairs.add(row, repair(*parts, frame, table.origin.has_valid_shapes));
        if (frame == Frame::earth) detours.add(row, detour_of(*parts));
      } catch (const Error& error) {
        fault = with_advice(error.what(), table);
      }
    } else if (const auto* const lines = std::get_if<Polylines>(&shape)) {
      fault = first_corner_fault(*lines, frame, table);
    } else {
      fault = std::holds_alternative<Point>(shape) ? point_fault(std::get<Point>(shape), frame, table)
                                                   : std::get<std::string>(shape);
    }
    if (fault == kOpenLine) fault += "; if these are roads, give them to --roads";
    if (!fault.empty()) table.reject(row, column.wkt, fault);
    take(row, std::move(shape));
  });
  if (repairs.size() > 0) {
    reader.notes().push_back(fmt::format("{}: repaired {}: {}", table.name(),
                                         counted(repairs.size(), "invalid polygon"),
                                         repairs.first(10, table, id)));
  }
  if (detours.size() > 0)
    reader.notes().push_back(fmt::format("{}: {}", table.name(), detours.first(1, table, id)));
}

}  // namespace maxexposure

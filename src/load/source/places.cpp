#include "load/source/places.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "load/source/place_cells.hpp"
#include "maxexposure/errors.hpp"
#include "table/columns.hpp"
#include "text/axis_names.hpp"

namespace maxexposure {
namespace {

/// The degrees' column, and then those of its other parts. A name may have a plus sign of its own.
std::vector<Column> columns_of_axis(const Table& table, const std::string& name, const std::string& option) {
  constexpr std::size_t kMostParts = 4;
  if (name.find('+') == std::string::npos || find_column(table, name))
    return {chosen_column(table, name, option)};
  std::string list = name;
  std::ranges::replace(list, '+', ',');
  const std::vector<std::string> parts = split_list(list);
  if (parts.size() > kMostParts || std::ranges::any_of(parts, &std::string::empty)) {
    throw UsageError(
        fmt::format("{} {}: give the columns of degrees, minutes, seconds and hemisphere as A+B+C+D", option,
                    in_quotes(name)));
  }
  std::vector<Column> columns(parts.size());
  std::ranges::transform(parts, columns.begin(),
                         [&](const std::string& part) { return chosen_column(table, part, option); });
  return columns;
}

Places chosen_places(Table& table, const Source& source) {
  const std::string& chosen = source.xy;
  const std::string option = source.flag("xy");
  const std::vector<std::string> names = split_list(chosen);
  if (names.size() > 2 || names.front().empty() || names.back().empty()) {
    throw UsageError(
        fmt::format("{} {}: give two columns as X,Y, or one for a line", option, in_quotes(chosen)));
  }
  std::vector<Column> all = columns_of_axis(table, names[0], option);
  Places places{.table = &table,
                .source = &source,
                .x = all[0],
                .y = {},
                .frame = Frame::plane,
                .x_parts = std::vector(all.begin() + 1, all.end())};
  if (names.size() == 1 && places.has_parts())
    throw UsageError(
        fmt::format("{} {}: give the latitude's columns too, after a comma", option, in_quotes(chosen)));
  if (names.size() == 1) return places;
  const std::vector<Column> of_y = columns_of_axis(table, names[1], option);
  places.y = of_y[0];
  places.y_parts.assign(of_y.begin() + 1, of_y.end());
  all.insert(all.end(), of_y.begin(), of_y.end());
  std::ranges::sort(all);
  if (std::ranges::adjacent_find(all) != all.end())
    throw UsageError(fmt::format("{} {} names one column twice", option, in_quotes(chosen)));

  const std::string x = key_of(names[0]);
  const std::string y = key_of(names[1]);
  const bool are_named = names_longitude(names[0]) && names_latitude(names[1]);
  if (!are_named && names_latitude(names[0]) && names_longitude(names[1])) {
    throw UsageError(fmt::format(
        "{} takes the longitude first: {},{}; if the file has each under the other's name, add {} to that",
        option, printable(names[1]), printable(names[0]), source.flag("swap_xy")));
  }
  if (are_named || places.has_parts()) {
    places.frame = Frame::earth;
  } else if (!fits(x, ColumnRole::x) || !fits(y, ColumnRole::y)) {
    places.frame = std::nullopt;
  }
  return places;
}

/// A GIS that exports a layer adds X and Y, perhaps with more digits than the columns that it was made from.
bool repeat_each_other(const Table& table, std::span<const std::pair<Column, Column>> pairs) {
  constexpr double kTolerance = 1e-5;  // A metre.
  const auto number_in = [](const Cell& cell) {
    std::string text = cell.text();
    std::ranges::replace(text, ',', '.');
    return parse_plain_number(text);
  };
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    cells.seek(row);
    for (const auto& [first, second] : pairs) {
      const std::optional<double> a = number_in(cells[first]);
      const std::optional<double> b = number_in(cells[second]);
      if (a && b && std::abs(*a - *b) > kTolerance) return false;
    }
  }
  return true;
}

bool are_outlines(const GeometryColumn& geometry, const Source& source) {
  const auto is_from_osm = [](const Field& field) {
    return is_listed(key_of(field.name), "@id osm_id osm_way_id osmid osm_type amenity building");
  };
  const bool is_chosen = !source.geometry.empty() && geometry.kind == ShapeKind::polygon;
  if (source.is_places || (is_chosen && !source.unit.empty())) return true;
  return !(source.radius + source.radius_column + source.size).empty() &&
         (is_chosen || geometry.has_points || std::ranges::any_of(geometry.table->fields, is_from_osm) ||
          (source.role == kRanges && has_open_line(geometry)));
}

/// A polygon may be a catchment beside the columns of its site, but a line is the facility itself.
bool has_only_open_lines(const Table& table) {
  bool has_line = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto* const lines = std::get_if<Polylines>(&table.shape(row));
    if (std::holds_alternative<Parts>(table.shape(row)) || (lines && are_all_closed(*lines))) return false;
    has_line = has_line || lines != nullptr;
  }
  return has_line;
}

std::optional<Places> named_places(Table& table, const Source& source) {
  const std::string option = source.flag("xy");
  const std::optional<Column> x = find_column(table, ColumnRole::x, option);
  const std::optional<Column> y = find_column(table, ColumnRole::y, option);
  const std::optional<Column> longitude = find_column(table, ColumnRole::longitude, option);
  const std::optional<Column> latitude = find_column(table, ColumnRole::latitude, option);
  Places planar{.table = &table, .source = &source, .x = x.value_or(0), .y = y, .frame = Frame::plane};
  if (longitude && latitude) {
    Places earthly{.table = &table, .source = &source, .x = *longitude, .y = latitude, .frame = Frame::earth};
    if (x && y &&
        !repeat_each_other(table, std::array{std::pair(*x, *longitude), std::pair(*y, *latitude)})) {
      table.fail(fmt::format("columns {} and columns {} both give a place; choose with {}", planar.names(),
                             earthly.names(), option));
    }
    return earthly;
  }
  if (x && (y || !(longitude || latitude))) return planar;
  return std::nullopt;
}

std::optional<Places> in_right_order(std::optional<Places> places) {
  if (!places || !places->source->swap_xy) return places;
  if (!places->y) {
    throw UsageError(fmt::format("{} needs two axes, and {} has only {}", places->source->flag("swap_xy"),
                                 places->table->name(), places->names()));
  }
  std::swap(places->x, *places->y);
  std::swap(places->x_parts, places->y_parts);
  return places;
}

}  // namespace

std::string Places::axis_name(Column column, const std::vector<Column>& parts) const {
  std::string name = name_of(*table, column);
  for (const Column part : parts) name += '+' + name_of(*table, part);
  return name;
}

std::string Places::names() const {
  if (geometry) return geometry->name();
  return axis_name(x, x_parts) + (y ? ", " + axis_name(*y, y_parts) : "");
}

Claim Places::claim(const Reader& reader) const {
  if (geometry) return claim_of(*geometry, *source, reader);
  Claim claim{.source = source,
              .file = table->name(),
              .places = names(),
              .basis = frame ? Claim::Basis::planar : Claim::Basis::silent,
              .crs = {}};
  if (frame != Frame::earth) return claim;
  claim.basis = Claim::Basis::names;
  claim.crs = wgs84();
  return claim;
}

std::optional<Places> find_places(Table& table, const Source& source) {
  if (!source.xy.empty()) return in_right_order(chosen_places(table, source));
  const auto from_geometry = [&](bool may_be_outlines) -> std::optional<Places> {
    std::optional<GeometryColumn> geometry = find_geometry(table, source);
    if (!geometry) return std::nullopt;
    const bool has_places = source.role == kPoints || geometry->kind == ShapeKind::point ||
                            (may_be_outlines && are_outlines(*geometry, source));
    return has_places
               ? std::optional(Places{.table = &table, .source = &source, .geometry = std::move(geometry)})
               : std::nullopt;
  };
  if (!source.geometry.empty()) return from_geometry(true);
  std::optional<Places> places =
      table.has_shapes() ? from_geometry(source.role == kRanges && has_only_open_lines(table)) : std::nullopt;
  if (!places) places = in_right_order(named_places(table, source));
  return places ? places : from_geometry(true);
}

Places places_of(Table& table, const Source& source) {
  if (const std::optional<Places> places = find_places(table, source)) return *places;
  const std::string option = source.flag("xy");
  if (const std::optional<Column> squares = source.geometry.empty() ? column_of_squares(table) : std::nullopt)
    return {.table = &table, .source = &source, .geometry = geometry_in(table, *squares, source)};
  if (!source.geometry.empty()) {
    table.fail(fmt::format("{} {} holds no places, such as POINT (-122.3 47.6) or (47.6, -122.3)",
                           source.flag("geometry"), in_quotes(source.geometry)));
  }
  fail_for_unnamed_places(table, source);
  std::string_view missing = "columns for the place (lon and lat, or x and y)";
  if (find_column(table, ColumnRole::y, option)) missing = "x column";
  if (find_column(table, ColumnRole::longitude, option)) missing = "latitude column (lat or latitude)";
  if (find_column(table, ColumnRole::latitude, option))
    missing = "longitude column (lon, lng, long or longitude)";
  fail_missing(table, missing, fmt::format("name the columns with {} X,Y", option));
}

}  // namespace maxexposure

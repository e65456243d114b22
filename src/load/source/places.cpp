#include "load/source/places.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Places chosen_places(Table& table, const Source& source) {
  const std::string& chosen = source.xy;
  const std::string option = source.flag("xy");
  const std::vector<std::string> names = split_list(chosen);
  if (names.size() > 2 || names.front().empty() || names.back().empty()) {
    throw UsageError(
        fmt::format("{} {}: give two columns as X,Y, or one for a line", option, in_quotes(chosen)));
  }
  Places places{.table = &table,
                .source = &source,
                .x = chosen_column(table, names[0], option),
                .y = {},
                .frame = Frame::plane};
  if (names.size() == 1) return places;
  places.y = chosen_column(table, names[1], option);
  if (places.y == places.x)
    throw UsageError(fmt::format("{} {} names one column twice", option, in_quotes(chosen)));

  const std::string x = key_of(names[0]);
  const std::string y = key_of(names[1]);
  const auto is_longitude = [](const std::string& key) {
    return key.find("lon") != std::string::npos || key.find("lng") != std::string::npos;
  };
  const auto is_latitude = [](const std::string& key) { return key.find("lat") != std::string::npos; };
  if (is_longitude(x) && is_latitude(y)) {
    places.frame = Frame::earth;
  } else if (is_latitude(x) && is_longitude(y)) {
    throw UsageError(
        fmt::format("{} takes the longitude first: {},{}", option, printable(names[1]), printable(names[0])));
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
  if (source.is_places) return true;
  return !(source.radius + source.radius_column + source.size).empty() &&
         (geometry.has_points || std::ranges::any_of(geometry.table->fields, is_from_osm));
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

}  // namespace

std::string Places::names() const {
  if (geometry) return geometry->name();
  return name_of(*table, x) + (y ? ", " + name_of(*table, *y) : "");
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
  if (!source.xy.empty()) return chosen_places(table, source);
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
  std::optional<Places> places = table.has_shapes() ? from_geometry(false) : std::nullopt;
  if (!places) places = named_places(table, source);
  return places ? places : from_geometry(true);
}

Places places_of(Table& table, const Source& source) {
  if (const std::optional<Places> places = find_places(table, source)) return *places;
  const std::string option = source.flag("xy");
  std::string_view missing = "columns for the place (lon and lat, or x and y)";
  if (find_column(table, ColumnRole::y, option)) missing = "x column";
  if (find_column(table, ColumnRole::longitude, option)) missing = "latitude column (lat or latitude)";
  if (find_column(table, ColumnRole::latitude, option))
    missing = "longitude column (lon, lng, long or longitude)";
  fail_missing(table, missing, fmt::format("name the columns with {} X,Y", option));
}

}  // namespace maxexposure

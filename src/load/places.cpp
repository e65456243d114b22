#include "load/places.hpp"

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

Places chosen_places(const Table& table, const std::string& chosen, std::string_view option) {
  const std::vector<std::string> names = split_list(chosen);
  if (names.size() > 2 || names.front().empty() || names.back().empty()) {
    throw UsageError(
        fmt::format("{} {}: give two columns as X,Y, or one for a line", option, in_quotes(chosen)));
  }
  Places places{.table = &table, .x = chosen_column(table, names[0], option), .y = {}, .frame = Frame::plane};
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
  } else if (!fits(x, Role::x) || !fits(y, Role::y)) {
    places.frame = std::nullopt;
  }
  return places;
}

std::optional<Places> named_places(const Table& table, std::string_view option) {
  const std::optional<Column> x = find_column(table, Role::x, option);
  const std::optional<Column> y = find_column(table, Role::y, option);
  const std::optional<Column> longitude = find_column(table, Role::longitude, option);
  const std::optional<Column> latitude = find_column(table, Role::latitude, option);
  Places planar{.table = &table, .x = x.value_or(0), .y = y, .frame = Frame::plane};
  if (longitude && latitude) {
    Places earthly{.table = &table, .x = *longitude, .y = latitude, .frame = Frame::earth};
    if (x && y) {
      table.fail(fmt::format("columns {} and columns {} both give a place; choose with {}", planar.names(),
                             earthly.names(), option));
    }
    return earthly;
  }
  if (x && (y || !(longitude || latitude))) return planar;
  return std::nullopt;
}

std::string_view option_of(Side side) { return side == Side::points ? "--point-xy" : "--range-xy"; }

}  // namespace

std::string Places::names() const {
  return geometry ? geometry->name() : name_of(*table, x) + (y ? ", " + name_of(*table, *y) : "");
}

Claim Places::claim(Side side, const InputOptions& options) const {
  if (geometry) return claim_of(*geometry, side, options);
  Claim claim{.side = side,
              .file = table->name(),
              .places = names(),
              .basis = frame ? Claim::Basis::planar : Claim::Basis::silent,
              .crs = {}};
  if (frame != Frame::earth) return claim;
  claim.basis = Claim::Basis::names;
  claim.crs = wgs84();
  return claim;
}

std::optional<Places> find_places(const Table& table, Side side, const InputOptions& options) {
  const std::string& chosen = side == Side::points ? options.point_xy : options.range_xy;
  if (!chosen.empty()) return chosen_places(table, chosen, option_of(side));
  const auto from_geometry = [&]() -> std::optional<Places> {
    std::optional<GeometryColumn> geometry = find_geometry(table);
    if (!geometry || (side == Side::ranges && geometry->kind != ShapeKind::point)) return std::nullopt;
    return Places{.table = &table, .geometry = std::move(geometry)};
  };
  std::optional<Places> places = table.shapes().empty() ? std::nullopt : from_geometry();
  if (!places) places = named_places(table, option_of(side));
  return places ? places : from_geometry();
}

Places places_of(const Table& table, Side side, const InputOptions& options) {
  if (const std::optional<Places> places = find_places(table, side, options)) return *places;
  const std::string_view option = option_of(side);
  std::string_view missing = "columns for the place (lon and lat, or x and y)";
  if (find_column(table, Role::y, option)) missing = "x column";
  if (find_column(table, Role::longitude, option)) missing = "latitude column (lat or latitude)";
  if (find_column(table, Role::latitude, option)) missing = "longitude column (lon, lng, long or longitude)";
  fail_missing(table, missing, fmt::format("name the columns with {} X,Y", option));
}

}  // namespace maxexposure

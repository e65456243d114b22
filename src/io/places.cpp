#include "io/places.hpp"

#include <fmt/core.h>

#include "io/columns.hpp"
#include "maxexposure/errors.hpp"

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

}  // namespace

std::vector<NumberColumn> Places::columns(Frame in) const {
  const bool is_earth = in == Frame::earth;
  std::vector<NumberColumn> all = {
      {.column = x, .quantity = is_earth ? Quantity::longitude : Quantity::coordinate}};
  if (y) all.push_back({.column = *y, .quantity = is_earth ? Quantity::latitude : Quantity::coordinate});
  return all;
}

std::string Places::names() const { return name_of(*table, x) + (y ? ", " + name_of(*table, *y) : ""); }

std::optional<Places> find_places(const Table& table, const std::string& chosen, std::string_view option) {
  if (!chosen.empty()) return chosen_places(table, chosen, option);
  const std::optional<Column> x = find_column(table, Role::x, option);
  const std::optional<Column> y = find_column(table, Role::y, option);
  const std::optional<Column> longitude = find_column(table, Role::longitude, option);
  const std::optional<Column> latitude = find_column(table, Role::latitude, option);
  const Places planar{.table = &table, .x = x.value_or(0), .y = y, .frame = Frame::plane};
  if (longitude && latitude) {
    const Places earthly{.table = &table, .x = *longitude, .y = latitude, .frame = Frame::earth};
    if (x && y) {
      table.fail(fmt::format("columns {} and columns {} both give a place; choose with {}", planar.names(),
                             earthly.names(), option));
    }
    return earthly;
  }
  if (x && (y || !(longitude || latitude))) return planar;
  return std::nullopt;
}

Places places_of(const Table& table, const std::string& chosen, std::string_view option) {
  if (const std::optional<Places> places = find_places(table, chosen, option)) return *places;
  std::string_view missing = "columns for the place (lon and lat, or x and y)";
  if (find_column(table, Role::y, option)) missing = "x column";
  if (find_column(table, Role::longitude, option)) missing = "latitude column (lat or latitude)";
  if (find_column(table, Role::latitude, option)) missing = "longitude column (lon, lng, long or longitude)";
  fail_missing(table, missing, fmt::format("name the columns with {} X,Y", option));
}

std::optional<Frame> parse_crs(const std::string& crs) {
  if (crs.empty()) return std::nullopt;
  const std::string key = key_of(crs);
  if (key == "planar") return Frame::plane;
  for (const std::string_view name : {"epsg_4326", "4326", "wgs84", "wgs_84", "crs84", "ogc_crs84"}) {
    if (key == name) return Frame::earth;
  }
  throw UsageError(
      fmt::format("--crs {} is not supported: give EPSG:4326 for longitude and latitude, or planar to "
                  "measure in the coordinates' own unit",
                  in_quotes(crs)));
}

Frame common_frame(const Places& points, const std::optional<Places>& ranges, std::optional<Frame> crs) {
  if (crs) return *crs;
  if (!ranges || !ranges->frame) return points.frame.value_or(Frame::plane);
  if (points.frame && points.frame != ranges->frame) {
    points.table->fail(
        fmt::format("its places are {}, but those of {} are {}; if both are degrees, add --crs EPSG:4326, "
                    "and if neither is, --crs planar",
                    points.names(), ranges->table->name(), ranges->names()));
  }
  return *ranges->frame;
}

}  // namespace maxexposure

#include "load/source/angle_columns.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include <fmt/core.h>

#include "table/columns.hpp"
#include "text/degrees.hpp"

namespace maxexposure {
namespace {

constexpr std::array<const char*, 3> kPartNames = {"degrees", "minutes", "seconds"};

std::optional<double> angle_part_in(const Cell& cell, std::size_t part) {
  if (!cell.is_stored_number()) return parse_angle_part(cell.text(), part);
  return std::isfinite(cell.number) ? std::optional(cell.number) : std::nullopt;
}

/// The signed angle of the columns of degrees, minutes and seconds.
double sum_of_parts(const Table& table, const Row& row, std::span<const Column> columns) {
  std::array<double, 3> parts{};
  bool is_negative = false;
  for (std::size_t part = 0; part < columns.size(); ++part) {
    const std::string text = row.known_text(columns[part]);
    const auto reject = [&](std::string_view cause) {
      table.reject(row.number(), columns[part], fmt::format("{} {}", in_quotes(text), cause));
    };
    const double value = angle_part_in(row[columns[part]], part).value_or(std::nan(""));
    if (std::isnan(value)) reject(fmt::format("is not a number of {}", kPartNames.at(part)));
    // Rounding leaves 60 in some registers.
    if (part > 0 && std::abs(value) > 60) reject(fmt::format("is more than 60 {}", kPartNames.at(part)));
    if (value != 0 && (parts[0] != std::floor(parts[0]) || parts[1] != std::floor(parts[1])))
      reject("follows a part that has a fraction already");
    // Within a degree of 0, the sign may be on the first part that is not 0.
    if (value < 0 && !is_negative && parts[0] + parts[1] > 0) reject("is negative, and its degrees are not");
    is_negative |= part == 0 ? std::signbit(value) : value < 0;
    parts.at(part) = std::abs(value);
  }
  return is_negative ? -angle_of(parts) : angle_of(parts);
}

struct Angle {
  std::vector<Column> numbers;
  std::optional<Column> hemisphere;
  Quantity quantity;

  /// The last column is the hemisphere if it is the fourth, or if its first value is one.
  Angle(Table& table, Column degrees, const std::vector<Column>& parts, Quantity axis)
      : numbers{degrees}, quantity(axis) {
    numbers.insert(numbers.end(), parts.begin(), parts.end());
    for (const Column column : numbers) table.fields[column].is_used = true;
    Row cells(table);
    bool ends_in_text = false;
    for (std::size_t row = 0; row < table.row_count() && !parts.empty(); ++row) {
      if (!cells.try_seek(row).empty()) continue;
      ends_in_text = parse_hemisphere(cells[parts.back()].raw) != 0;
      if (ends_in_text || angle_part_in(cells[parts.back()], std::min<std::size_t>(parts.size(), 2))) break;
    }
    if (!ends_in_text && numbers.size() <= kPartNames.size()) return;
    hemisphere = numbers.back();
    numbers.pop_back();
  }

  [[nodiscard]] double in(const Table& table, const Row& row) const {
    const double angle = sum_of_parts(table, row, numbers);
    if (!hemisphere) return angle;
    const std::string text = row.known_text(*hemisphere);
    const Degrees side{.value = angle, .hemisphere = parse_hemisphere(text)};
    const bool is_latitude = quantity == Quantity::latitude;
    if (side.hemisphere == 0)
      table.reject(row.number(), hemisphere,
                   in_quotes(text) + (is_latitude ? " is not N or S" : " is not E or W"));
    if (side.is_latitude() != is_latitude) {
      table.reject(row.number(), hemisphere,
                   fmt::format("{} belongs to a {}; the longitude's columns come first", in_quotes(text),
                               is_latitude ? "longitude" : "latitude"));
    }
    const bool is_negative = side.hemisphere == 'S' || side.hemisphere == 'W';
    if (angle < 0 && !is_negative)
      table.reject(row.number(), hemisphere, in_quotes(text) + " does not go with negative degrees");
    return is_negative ? -std::abs(angle) : angle;
  }
};

/// What all values of a column could be.
struct Neighbour {
  Column column;
  bool is_sixtieths = true;
  bool is_east_or_west = true;
  bool is_north_or_south = true;
  bool has_value = false;
  bool matters = false;  // Whether a value would move its place.

  [[nodiscard]] bool is_ruled_out() const { return !is_sixtieths && !is_east_or_west && !is_north_or_south; }

  void add(const Cell& cell, Point place) {
    if (cell.is_missing()) return;
    std::optional<double> number = angle_part_in(cell, 1);
    if (!number) number = angle_part_in(cell, 2);
    const char side = parse_hemisphere(cell.raw);
    has_value = true;
    is_sixtieths &= number && std::abs(*number) <= 60;
    is_east_or_west &= side == 'E' || side == 'W';
    is_north_or_south &= side == 'N' || side == 'S';
    matters |= number.value_or(0) != 0 || (side == 'W' && place.x > 0) || (side == 'S' && place.y > 0);
  }
};

/// The unused columns near those of the degrees that could be parts of them.
std::vector<Neighbour> neighbours_of(const Table& table, Column x, Column y, std::span<const Point> places) {
  constexpr Column kReach = 6;  // Both angles' minutes, seconds and hemispheres.
  const bool are_whole = std::ranges::all_of(
      places, [](Point place) { return place.x == std::floor(place.x) && place.y == std::floor(place.y); });
  std::vector<Neighbour> near;
  for (Column column = 0; column < table.width(); ++column) {
    const auto is_near = [&](Column axis) { return column + 1 >= axis && column <= axis + kReach; };
    const Field& field = table.fields[column];
    if ((is_near(x) || is_near(y)) && !field.is_used && !fits(key_of(field.name), ColumnRole::weight))
      near.push_back({.column = column, .is_sixtieths = are_whole && column > std::min(x, y)});
  }
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && near.size() >= 2; ++row) {
    if (table.is_bad(row) || !cells.try_seek(row).empty()) continue;
    for (Neighbour& each : near) each.add(cells[each.column], places[row]);
    std::erase_if(near, [](const Neighbour& each) { return each.is_ruled_out(); });
  }
  std::erase_if(near, [](const Neighbour& each) { return !each.has_value; });
  return near;
}

/// The likely minutes and seconds of x and of y. Each follows its degrees, or they take turns after both.
std::array<std::vector<Neighbour>, 2> sixtieths_among(const std::vector<Neighbour>& near, Column x,
                                                      Column y) {
  const auto [first, second] = std::minmax(x, y);
  std::array<std::vector<Neighbour>, 2> parts;
  for (const Neighbour& each : near) {
    if (!each.is_sixtieths) continue;
    const bool is_of_first = second == first + 1 ? parts[0].size() == parts[1].size() : each.column < second;
    std::vector<Neighbour>& own = parts.at(is_of_first ? 0 : 1);
    if (own.size() < 2) own.push_back(each);
  }
  const std::size_t count = std::min(parts[0].size(), parts[1].size());
  for (std::vector<Neighbour>& own : parts) own.resize(count);
  if (x != first) std::swap(parts[0], parts[1]);
  return parts;
}

}  // namespace

void read_angle_columns(const Places& columns, const Reader& reader, std::span<Point> places) {
  Table& table = *columns.table;
  const Angle longitude(table, columns.x, columns.x_parts, Quantity::longitude);
  const Angle latitude(table, columns.y.value_or(0), columns.y_parts, Quantity::latitude);
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    const Point place{.x = longitude.in(table, row), .y = latitude.in(table, row)};
    if (std::string fault = point_fault(place, Frame::earth, table); !fault.empty())
      table.reject(row.number(), std::nullopt, std::move(fault));
    places[row.number()] = place;
  });
}

void check_unread_parts(const Places& columns, std::span<const Point> places, Notes& notes) {
  if (!columns.y) return;
  const Table& table = *columns.table;
  const std::vector<Neighbour> near = neighbours_of(table, columns.x, *columns.y, places);
  std::array<std::vector<Neighbour>, 2> parts = sixtieths_among(near, columns.x, *columns.y);
  const auto east = std::ranges::find_if(near, &Neighbour::is_east_or_west);
  const auto north = std::ranges::find_if(near, &Neighbour::is_north_or_south);
  if (east != near.end() && north != near.end()) {
    parts[0].push_back(*east);
    parts[1].push_back(*north);
  }
  if (std::ranges::none_of(parts[0], &Neighbour::matters) &&
      std::ranges::none_of(parts[1], &Neighbour::matters))
    return;

  Places whole = columns;
  for (const Neighbour& each : parts[0]) whole.x_parts.push_back(each.column);
  for (const Neighbour& each : parts[1]) whole.y_parts.push_back(each.column);
  std::string value =
      whole.axis_name(columns.x, whole.x_parts) + ',' + whole.axis_name(*columns.y, whole.y_parts);
  if (value.find(' ') != std::string::npos) value = '"' + value + '"';
  notes.push_back(fmt::format(
      "{}: its places ({}) seem to have their {} in other columns, which are not read; if so, give {} {}{}",
      table.name(), columns.names(), parts[0][0].is_sixtieths ? "minutes" : "hemispheres",
      columns.source->flag("xy"), value,
      columns.source->swap_xy ? " without " + columns.source->flag("swap_xy") : ""));
}

}  // namespace maxexposure

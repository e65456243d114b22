// Finds columns by name, in any letter case.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "table/table.hpp"
#include "text/units.hpp"

namespace maxexposure {

/// What a column can be for.
enum class ColumnRole : std::uint8_t {
  x,
  y,
  longitude,
  latitude,
  weight,
  radius,
  xmin,
  ymin,
  xmax,
  ymax,
  polygon,
  pair_point,
  pair_range,
  distance
};

/// Whether the name, as `key_of` makes it, is one that the role is found by.
bool fits(const std::string& key, ColumnRole role);
/// Whether it fits any role.
bool fits_any(const std::string& key);

/// The unit that ends a name such as "radius_km", or that a second row of the header gives.
std::optional<Unit> length_unit_of(const Table& table, Column column);
/// The same for a name such as "minutes", in seconds; or 0.
double time_unit_of(const Table& table, Column column);

/// The column with a name of this role. Two are an InputError, which points to `option`.
std::optional<Column> find_column(const Table& table, ColumnRole role, std::string_view option);
/// The column with this name. After a join, "counts.pop" is the column "pop" of counts.csv.
std::optional<Column> find_column(const Table& table, const std::string& name);

/// The column that the user named with `option`. Throws InputError if there is none.
Column chosen_column(const Table& table, const std::string& name, std::string_view option);

/// Throws an InputError that says what is missing, lists the likely columns, and ends with the remedy.
[[noreturn]] void fail_missing(const Table& table, std::string_view what, std::string_view remedy);

/// The column's name, for a description.
std::string name_of(const Table& table, Column column);

}  // namespace maxexposure

// Which columns say where a row is, and whether that is on Earth or in the plane.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/number_columns.hpp"
#include "io/table.hpp"

namespace maxexposure {

enum class Frame : std::uint8_t { plane, earth };

struct Places {
  const Table* table = nullptr;
  Column x = 0;
  std::optional<Column> y;     // None on a line.
  std::optional<Frame> frame;  // As far as the names tell.

  [[nodiscard]] std::vector<NumberColumn> columns(Frame in) const;
  /// Such as "lon, lat".
  [[nodiscard]] std::string names() const;
};

/// The columns `chosen` with `option`, if any, else those with the usual names.
std::optional<Places> find_places(const Table& table, const std::string& chosen, std::string_view option);
/// The same, where the table must have them.
Places places_of(const Table& table, const std::string& chosen, std::string_view option);

/// The frame that --crs gives. Throws UsageError for a system that is not supported.
std::optional<Frame> parse_crs(const std::string& crs);

/// The one frame of both files. Throws InputError if their names disagree and `crs` does not settle it.
Frame common_frame(const Places& points, const std::optional<Places>& ranges, std::optional<Frame> crs);

}  // namespace maxexposure

#pragma once

#include <string>
#include <variant>

#include <fmt/core.h>

#include "table/tables.hpp"

namespace maxexposure::test {

/// For each row: "1 2" for a point, "(0 0,4 0,...) hole (...)" for polygons, or why it has no shape.
inline Lines shapes_of(const Table& table) {
  const auto ring_text = [](const Ring& ring) {
    std::string text;
    for (const Point corner : ring)
      text += fmt::format("{}{} {}", text.empty() ? "(" : ",", corner.x, corner.y);
    return text + ')';
  };
  Lines lines(table.row_count());
  for (std::size_t row = 0; row < lines.size(); ++row) {
    const Shape shape = without_lines(table.shape(row));
    if (const auto* const cause = std::get_if<std::string>(&shape)) {
      lines[row] = *cause;
    } else if (const auto* const point = std::get_if<Point>(&shape)) {
      lines[row] = fmt::format("{} {}", point->x, point->y);
    } else {
      for (const PolygonPart& part : std::get<Parts>(shape)) {
        lines[row] += ring_text(part.shell);
        for (const Ring& hole : part.holes) lines[row] += " hole " + ring_text(hole);
      }
    }
  }
  return lines;
}

}  // namespace maxexposure::test

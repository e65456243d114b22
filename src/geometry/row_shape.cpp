#include "geometry/row_shape.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "geometry/edge_index.hpp"
#include "geometry/rings.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

bool lies_within(const Ring& ring, const EdgeIndex& outer) {
  return std::ranges::all_of(ring, [&](Point at) { return outer.reaches(at); });
}

}  // namespace

void Pieces::add_polygon(std::vector<Ring> rings) {
  std::erase_if(rings, [](const Ring& ring) { return ring.empty(); });
  if (rings.empty()) return;
  parts.push_back({.shell = std::move(rings[0])});
  rings.erase(rings.begin());
  parts.back().holes = std::move(rings);
}

Shape Pieces::take_shape() {
  if (!parts.empty()) return std::move(parts);
  std::erase_if(lines, [](const Ring& line) { return line.empty(); });
  if (!lines.empty()) return std::move(lines);
  if (points.size() == 1) return points[0];
  return points.empty() ? kNoGeometry
                        : fmt::format("it is {}, where one belongs", counted(points.size(), "point"));
}

bool are_all_closed(const Polylines& lines) {
  return std::ranges::all_of(lines, [](const Ring& line) { return line.size() >= 4 && is_closed(line); });
}

Shape without_lines(Shape shape) {
  auto* const lines = std::get_if<Polylines>(&shape);
  if (lines == nullptr) return shape;
  return are_all_closed(*lines) ? Shape(nested(std::move(*lines))) : Shape(std::string(kOpenLine));
}

Polylines joined_lines(Polylines lines) {
  const auto is_at = [](Point a, Point b) { return a.x == b.x && a.y == b.y; };
  std::erase_if(lines, [](const Ring& line) { return line.empty(); });
  Polylines rings;
  while (!lines.empty()) {
    Ring& ring = rings.emplace_back(std::move(lines.back()));
    lines.pop_back();
    while (!is_closed(ring)) {
      const auto next = std::ranges::find_if(lines, [&](const Ring& line) {
        return is_at(line.front(), ring.back()) || is_at(line.back(), ring.back());
      });
      if (next == lines.end()) break;
      if (!is_at(next->front(), ring.back())) std::ranges::reverse(*next);
      ring.insert(ring.end(), next->begin() + 1, next->end());
      lines.erase(next);
    }
  }
  return rings;
}

Parts nested(std::vector<Ring> rings) {
  Parts singles;
  for (Ring& ring : rings) {
    if (!ring.empty()) singles.push_back({.shell = std::move(ring)});
  }
  // Numbers that cannot be compared are for the caller's checks to name.
  if (singles.size() < 2 || !corner_fault(singles, false).empty()) return singles;
  close_rings(singles);
  std::vector<std::pair<double, std::size_t>> by_area;
  by_area.reserve(singles.size());
  for (std::size_t i = 0; i < singles.size(); ++i)
    by_area.emplace_back(-std::abs(signed_area(singles[i].shell)), i);
  std::ranges::sort(by_area);

  struct Placed {
    EdgeIndex index;
    double key;
    std::optional<std::size_t> part;  // None for a hole.
  };
  std::vector<Placed> placed;
  Parts parts;
  for (const auto& [key, i] : by_area) {
    const Ring& ring = singles[i].shell;
    const auto around = std::ranges::find_if(
        placed.rbegin(), placed.rend(),
        [&, own = key](const Placed& other) { return other.key < own && lies_within(ring, other.index); });
    const std::optional<std::size_t> owner = around == placed.rend() ? std::nullopt : around->part;
    (owner ? parts[*owner].holes.emplace_back() : parts.emplace_back().shell) = ring;
    placed.push_back({.index = EdgeIndex(std::span(singles).subspan(i, 1)),
                      .key = key,
                      .part = owner ? std::nullopt : std::optional(parts.size() - 1)});
  }
  return parts;
}

double signed_area(std::span<const Point> ring) {
  double twice = 0;
  for (std::size_t i = 1; i < ring.size(); ++i)
    twice += (ring[i - 1].x - ring[i].x) * (ring[i - 1].y + ring[i].y - 2 * ring[0].y);
  return twice / 2;
}

}  // namespace maxexposure

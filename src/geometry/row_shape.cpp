#include "geometry/row_shape.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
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

/// On Earth it takes the short way round.
Point step_between(Point from, Point to, bool is_on_earth) {
  return {.x = is_on_earth ? std::remainder(to.x - from.x, 360) : to.x - from.x, .y = to.y - from.y};
}

double edge_length(Point from, Point to, bool is_on_earth) {
  constexpr double kMetresInDegree = 111'195;
  const Point step = step_between(from, to, is_on_earth);
  if (!is_on_earth) return std::hypot(step.x, step.y);
  return kMetresInDegree * std::hypot(step.x * std::cos((from.y + to.y) * std::numbers::pi / 360), step.y);
}

Point place_along(const Ring& line, double length, bool is_on_earth) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point from = line[i - 1];
    const double edge = edge_length(from, line[i], is_on_earth);
    if (length < edge) {
      const Point step = step_between(from, line[i], is_on_earth);
      const double x = from.x + step.x * (length / edge);
      return {.x = is_on_earth ? std::remainder(x, 360) : x, .y = from.y + step.y * (length / edge)};
    }
    length -= edge;
  }
  return line.back();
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
  // Contouring leaves specks, which go out and back and hold nothing.
  const auto has_area = [](const Ring& line) { return line.size() >= 4; };
  return std::ranges::all_of(lines, [](const Ring& line) { return line.empty() || is_closed(line); }) &&
         (lines.empty() || std::ranges::any_of(lines, has_area));
}

Shape without_lines(Shape shape) {
  auto* const lines = std::get_if<Polylines>(&shape);
  if (lines == nullptr) return shape;
  return are_all_closed(*lines) ? Shape(nested(std::move(*lines))) : Shape(std::string(kOpenLine));
}

void swap_axes(Shape& shape) {
  const auto swap_ring = [](Ring& ring) { std::ranges::transform(ring, ring.begin(), with_axes_swapped); };
  if (auto* const point = std::get_if<Point>(&shape)) *point = with_axes_swapped(*point);
  if (auto* const lines = std::get_if<Polylines>(&shape)) std::ranges::for_each(*lines, swap_ring);
  if (auto* const parts = std::get_if<Parts>(&shape)) {
    for (PolygonPart& part : *parts) {
      swap_ring(part.shell);
      std::ranges::for_each(part.holes, swap_ring);
    }
  }
}

LineMiddle middle_of_lines(const Polylines& lines, bool is_on_earth) {
  LineMiddle middle{.place = {}, .length = 0};
  double longest = -1;
  for (const Ring& line : lines) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) length += edge_length(line[i - 1], line[i], is_on_earth);
    middle.length += length;
    if (line.empty() || length <= longest) continue;
    longest = length;
    middle.place = place_along(line, length / 2, is_on_earth);
  }
  return middle;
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

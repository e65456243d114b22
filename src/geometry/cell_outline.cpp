// Cells that share a side make one part. Each side without a neighbour is directed so that its cell is on its
// left, and the sides of a part are followed into rings. Where a part touches itself at a corner, the ring
// turns right, and so keeps to one empty region: then no ring touches itself, as valid polygons require.
#include "geometry/cell_outline.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

#include "geometry/row_shape.hpp"
#include "support/disjoint_sets.hpp"

namespace maxexposure {
namespace {

using GridCorner = std::pair<std::uint32_t, std::uint32_t>;

struct CellSide {
  std::size_t part;
  GridCorner from;
  GridCorner to;
  bool is_used = false;

  [[nodiscard]] Point step() const {
    return {.x = 1.0 * to.first - from.first, .y = 1.0 * to.second - from.second};
  }
};

/// In order, with those that meet as one.
std::vector<CellRun> merged_runs(std::vector<CellRun> runs) {
  std::ranges::sort(runs, {}, [](const CellRun& run) { return std::pair(run.row, run.first); });
  std::vector<CellRun> merged;
  for (const CellRun& run : runs) {
    if (!merged.empty() && merged.back().row == run.row && merged.back().end == run.first) {
      merged.back().end = run.end;
    } else {
      merged.push_back(run);
    }
  }
  return merged;
}

/// The runs of another row that share a column with this one.
std::span<const CellRun> runs_beside(std::span<const CellRun> runs, const CellRun& run, std::uint32_t row) {
  const auto first = std::ranges::partition_point(runs, [&](const CellRun& other) {
    return std::pair(other.row, other.end) <= std::pair(row, run.first);
  });
  const auto end = std::find_if(
      first, runs.end(), [&](const CellRun& other) { return other.row != row || other.first >= run.end; });
  return {first, end};
}

DisjointSets parts_of_runs(std::span<const CellRun> runs) {
  DisjointSets parts(runs.size());
  for (std::size_t run = 0; run < runs.size(); ++run) {
    for (const CellRun& next : runs_beside(runs, runs[run], runs[run].row + 1))
      parts.unite(run, &next - runs.data());
  }
  return parts;
}

/// Calls visit(first, end) for each stretch of the run that none of the others is beside.
template <class Visit>
void for_each_bare(const CellRun& run, std::span<const CellRun> others, const Visit& visit) {
  std::uint32_t first = run.first;
  for (const CellRun& other : others) {
    if (first < other.first) visit(first, other.first);
    first = other.end;
  }
  if (first < run.end) visit(first, run.end);
}

std::vector<CellSide> sides_of_runs(std::span<const CellRun> runs) {
  DisjointSets parts = parts_of_runs(runs);
  std::vector<CellSide> sides;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const CellRun& run = runs[i];
    const std::uint32_t low = run.row;
    const std::uint32_t high = run.row + 1;
    const auto add = [&](GridCorner from, GridCorner to) { sides.push_back({parts.root_of(i), from, to}); };
    add({run.end, low}, {run.end, high});
    add({run.first, high}, {run.first, low});
    for_each_bare(run, runs_beside(runs, run, low - 1),
                  [&](std::uint32_t first, std::uint32_t end) { add({first, low}, {end, low}); });
    for_each_bare(run, runs_beside(runs, run, high),
                  [&](std::uint32_t first, std::uint32_t end) { add({end, high}, {first, high}); });
  }
  return sides;
}

std::pair<std::size_t, GridCorner> start_of_side(const CellSide& side) { return {side.part, side.from}; }

/// Positive for a turn to the left.
double turn_between(const CellSide& a, const CellSide& b) {
  return a.step().x * b.step().y - a.step().y * b.step().x;
}

Ring ring_from(CellSide& start, std::span<CellSide> sides) {
  Ring ring;
  for (CellSide* side = &start; !side->is_used;) {
    side->is_used = true;
    const auto choices = std::ranges::equal_range(sides, std::pair(side->part, side->to), {}, start_of_side);
    CellSide& next = *std::ranges::min_element(
        choices, {}, [&](const CellSide& each) { return turn_between(*side, each); });
    if (turn_between(*side, next) != 0)
      ring.push_back({.x = 1.0 * side->to.first, .y = 1.0 * side->to.second});
    side = &next;
  }
  ring.push_back(ring[0]);
  return ring;
}

}  // namespace

std::vector<PolygonPart> outline_of_cells(std::vector<CellRun> runs) {
  std::vector<CellSide> sides = sides_of_runs(merged_runs(std::move(runs)));
  std::ranges::sort(sides, {}, start_of_side);
  std::vector<PolygonPart> parts;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    if (sides[i].is_used) continue;
    // A part's first side starts at its leftmost corner, which is on its shell.
    const bool is_shell = i == 0 || sides[i].part != sides[i - 1].part;
    (is_shell ? parts.emplace_back().shell : parts.back().holes.emplace_back()) = ring_from(sides[i], sides);
  }
  return parts;
}

}  // namespace maxexposure

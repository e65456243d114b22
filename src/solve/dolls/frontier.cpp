#include "solve/dolls/frontier.hpp"

#include <algorithm>
#include <utility>

#include "support/grow.hpp"

namespace maxexposure::solver {
namespace {

struct Bit {
  Index row = 0;
  std::int32_t mask = 0;
};

Bit bit_of(Index slot) {
  return {.row = Frontier::first_plane + slot / Frontier::kSlotsPerPlane,
          .mask = static_cast<std::int32_t>(1U << slot % Frontier::kSlotsPerPlane)};
}

/// Frees the range's slot. If it has none, no group has the bit that is returned.
Bit release(Frontier& frontier, Index range) {
  const auto found = std::ranges::find(frontier.ranges, range);
  if (found == frontier.ranges.end()) return {};
  *found = Frontier::kFree;
  return bit_of(static_cast<Index>(found - frontier.ranges.begin()));
}

/// Lists, ascending, the places of the groups that have the bit or over `budget` open ranges.
MAXEXPOSURE_SIMD Index find_affected(const Frontier& frontier, Bit bit, std::int32_t budget,
                                     Index* __restrict places) {
  const Index rows = frontier.row_count();
  const Index end = frontier.group_count;
  const Octet* column = frontier.cells.data();
  Index count = 0;
  for (Index first = 0; first < end; first += Octet::kSize, column += rows) {
    const Octet::Ints found =
        (column[bit.row].at & bit.mask) | (budget - column[Frontier::size_row].at) >> 31;
    for (Index lane = 0; lane < Octet::kSize; ++lane) {
      places[count] = first + lane;
      count += found[lane] != 0 ? 1 : 0;
    }
  }
  return count;
}

/// The last group takes its place.
void erase(Frontier& frontier, Index place) {
  const Index last = --frontier.group_count;
  const std::size_t rows = frontier.row_count();
  Octet* const to = &frontier.cells[place / Octet::kSize * rows];
  Octet* const from = &frontier.cells[last / Octet::kSize * rows];
  for (std::size_t row = 0; row < rows; ++row) {
    to[row].at[place % Octet::kSize] = from[row].at[last % Octet::kSize];
    from[row].at[last % Octet::kSize] = 0;
  }
}

/// Adds planes for the slots that have been appended, and columns for this many groups.
void make_room(Frontier& frontier, std::size_t old_rows, std::size_t group_count) {
  frontier.ranges.resize((frontier.ranges.size() + Frontier::kSlotsPerPlane - 1) / Frontier::kSlotsPerPlane *
                             Frontier::kSlotsPerPlane,
                         Frontier::kFree);
  frontier.proportions.resize(frontier.ranges.size());
  const std::size_t rows = frontier.row_count();
  if (rows != old_rows) {
    const std::vector<Octet> old =
        std::exchange(frontier.cells, std::vector<Octet>(frontier.column_count() * rows));
    for (std::size_t i = 0; i < frontier.column_count(); ++i)
      std::copy_n(&old[i * old_rows], old_rows, &frontier.cells[i * rows]);
  }
  frontier.cells.resize((group_count + Octet::kSize - 1) / Octet::kSize * rows);
}

}  // namespace

template <bool IsRemoved>
Units FrontierEditor::decide(Frontier& frontier, Index range, Index budget) {
  const Subproblem& problem = instance_.problem;
  const Bit bit = release(frontier, range);
  Index* const places = grow_to(places_, frontier.group_count + Octet::kSize);
  Units held = 0;
  for (Index i = find_affected(frontier, bit, static_cast<std::int32_t>(budget), places); i-- > 0;) {
    Octet* const column = &frontier.cells[std::size_t{places[i]} / Octet::kSize * frontier.row_count()];
    const Index lane = places[i] % Octet::kSize;
    const Index group = column[Frontier::group_row].at[lane];
    const Units weight = problem.weight[group];
    if (IsRemoved && (column[bit.row].at[lane] & bit.mask) != 0) {
      held += weight;
      column[bit.row].at[lane] ^= bit.mask;
      if (--column[Frontier::size_row].at[lane] > 0) continue;
      frontier.gained += weight;
    } else {
      frontier.removed[column[Frontier::layer_row].at[lane]].layer -= weight;
      for (const Index member : problem.ranges_of(group)) lost_[member] += weight;
    }
    erase(frontier, places[i]);
  }
  for (Frontier::Removed& removed : frontier.removed)
    removed.worth -= static_cast<Units>(lost_[removed.range]);
  return held;
}

void FrontierEditor::remove(Frontier& frontier, Index range, std::span<const Index> joining, Index budget) {
  for (const Frontier::Removed& removed : frontier.removed) lost_[removed.range] = 0;
  const Units own = instance_.problem.own[range];
  const Units held = decide<true>(frontier, range, budget);
  frontier.gained += own;
  frontier.size += instance_.sizes.sizes[range];
  frontier.removed.push_back(
      {.range = range, .size = instance_.sizes.sizes[range], .worth = own + held, .layer = own});
  join(frontier, range, joining, budget);
}

void FrontierEditor::keep(Frontier& frontier, Index range, Index budget) {
  for (const Frontier::Removed& removed : frontier.removed) lost_[removed.range] = 0;
  decide<false>(frontier, range, budget);
}

void FrontierEditor::give_slots(Frontier& frontier, std::span<const Index> groups) {
  Index next = 0;
  for (const Index group : groups) {
    for (const Index range : instance_.problem.ranges_of(group)) {
      if (slot_of_[range] != Frontier::kFree) continue;
      while (next < frontier.ranges.size() && frontier.ranges[next] != Frontier::kFree) ++next;
      if (next == frontier.ranges.size()) {
        frontier.ranges.push_back(range);
      } else {
        frontier.ranges[next] = range;
        frontier.proportions[next] = 0;
      }
      slot_of_[range] = next;
    }
  }
}

void FrontierEditor::join(Frontier& frontier, Index range, std::span<const Index> groups, Index budget) {
  const Subproblem& problem = instance_.problem;
  joining_.clear();
  for (const Index group : groups) {
    if (problem.ranges_of(group).size() <= budget + 1) joining_.push_back(group);
  }
  for (Index slot = 0; slot < frontier.ranges.size(); ++slot) {
    if (frontier.ranges[slot] != Frontier::kFree) slot_of_[frontier.ranges[slot]] = slot;
  }
  slot_of_[range] = 0;
  const Index old_rows = frontier.row_count();
  give_slots(frontier, joining_);
  make_room(frontier, old_rows, frontier.group_count + joining_.size());

  Frontier::Removed& removed = frontier.removed.back();
  for (const Index group : joining_) {
    const auto ranges = problem.ranges_of(group);
    Octet* const column =
        &frontier.cells[std::size_t{frontier.group_count} / Octet::kSize * frontier.row_count()];
    const Index lane = frontier.group_count++ % Octet::kSize;
    for (const Index member : ranges) {
      const Bit bit = bit_of(slot_of_[member]);
      column[bit.row].at[lane] |= member != range ? bit.mask : 0;
    }
    column[Frontier::weight_row].at[lane] = instance_.weights[group];
    column[Frontier::size_row].at[lane] = static_cast<std::int32_t>(ranges.size() - 1);
    column[Frontier::group_row].at[lane] = static_cast<std::int32_t>(group);
    column[Frontier::layer_row].at[lane] = static_cast<std::int32_t>(frontier.removed.size() - 1);
    removed.worth += problem.weight[group];
    removed.layer += problem.weight[group];
  }

  slot_of_[range] = Frontier::kFree;
  for (const Index member : frontier.ranges) {
    if (member != Frontier::kFree) slot_of_[member] = Frontier::kFree;
  }
}

}  // namespace maxexposure::solver

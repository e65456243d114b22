#include "solve/dolls/rim.hpp"

#include <algorithm>
#include <utility>

#include "support/grow.hpp"

namespace maxexposure {
namespace {

struct Bit {
  Index row = 0;
  std::int32_t mask = 0;
};

Bit bit_of(Index slot) {
  return {.row = Rim::first_plane + slot / Rim::kSlotsPerPlane,
          .mask = static_cast<std::int32_t>(1U << slot % Rim::kSlotsPerPlane)};
}

/// Frees the range's slot. If it has none, no group has the bit that is returned.
Bit release(Rim& rim, Index range) {
  const auto found = std::ranges::find(rim.ranges, range);
  if (found == rim.ranges.end()) return {};
  *found = Rim::kFree;
  return bit_of(static_cast<Index>(found - rim.ranges.begin()));
}

/// Lists, ascending, the places of the groups that have the bit or over `budget` open ranges.
MAXEXPOSURE_SIMD Index find_affected(const Rim& rim, Bit bit, std::int32_t budget, Index* __restrict places) {
  const Index rows = rim.row_count();
  const Index end = rim.group_count;
  const Octet* column = rim.cells.data();
  Index count = 0;
  for (Index first = 0; first < end; first += Octet::kSize, column += rows) {
    const Octet::Ints found = (column[bit.row].at & bit.mask) | (budget - column[Rim::size_row].at) >> 31;
    for (Index lane = 0; lane < Octet::kSize; ++lane) {
      places[count] = first + lane;
      count += found[lane] != 0 ? 1 : 0;
    }
  }
  return count;
}

/// The last group takes its place.
void erase(Rim& rim, Index place) {
  const Index last = --rim.group_count;
  const std::size_t rows = rim.row_count();
  Octet* const to = &rim.cells[place / Octet::kSize * rows];
  Octet* const from = &rim.cells[last / Octet::kSize * rows];
  for (std::size_t row = 0; row < rows; ++row) {
    to[row].at[place % Octet::kSize] = from[row].at[last % Octet::kSize];
    from[row].at[last % Octet::kSize] = 0;
  }
}

/// Adds planes for the slots that have been appended, and columns for this many groups.
void make_room(Rim& rim, std::size_t old_rows, std::size_t group_count) {
  rim.ranges.resize((rim.ranges.size() + Rim::kSlotsPerPlane - 1) / Rim::kSlotsPerPlane * Rim::kSlotsPerPlane,
                    Rim::kFree);
  rim.pulls.resize(rim.ranges.size());
  const std::size_t rows = rim.row_count();
  if (rows != old_rows) {
    const std::vector<Octet> old = std::exchange(rim.cells, std::vector<Octet>(rim.column_count() * rows));
    for (std::size_t i = 0; i < rim.column_count(); ++i)
      std::copy_n(&old[i * old_rows], old_rows, &rim.cells[i * rows]);
  }
  rim.cells.resize((group_count + Octet::kSize - 1) / Octet::kSize * rows);
}

}  // namespace

template <bool IsRemoved>
Units RimEditor::decide(Rim& rim, Index range, Index budget) {
  const Subproblem& problem = terrain_.problem;
  const Bit bit = release(rim, range);
  Index* const places = grow_to(places_, rim.group_count + Octet::kSize);
  Units held = 0;
  for (Index i = find_affected(rim, bit, static_cast<std::int32_t>(budget), places); i-- > 0;) {
    Octet* const column = &rim.cells[std::size_t{places[i]} / Octet::kSize * rim.row_count()];
    const Index lane = places[i] % Octet::kSize;
    const Index group = column[Rim::group_row].at[lane];
    const Units weight = problem.weight[group];
    if (IsRemoved && (column[bit.row].at[lane] & bit.mask) != 0) {
      held += weight;
      column[bit.row].at[lane] ^= bit.mask;
      if (--column[Rim::size_row].at[lane] > 0) continue;
      rim.gained += weight;
    } else {
      rim.removed[column[Rim::layer_row].at[lane]].layer -= weight;
      for (const Index member : problem.ranges_of(group)) lost_[member] += weight;
    }
    erase(rim, places[i]);
  }
  for (Rim::Removed& removed : rim.removed) removed.worth -= static_cast<Units>(lost_[removed.range]);
  return held;
}

void RimEditor::remove(Rim& rim, Index range, std::span<const Index> joining, Index budget) {
  for (const Rim::Removed& removed : rim.removed) lost_[removed.range] = 0;
  const Units own = terrain_.problem.own[range];
  const Units held = decide<true>(rim, range, budget);
  rim.gained += own;
  rim.removed.push_back({.range = range, .worth = own + held, .layer = own});
  join(rim, range, joining, budget);
}

void RimEditor::keep(Rim& rim, Index range, Index budget) {
  for (const Rim::Removed& removed : rim.removed) lost_[removed.range] = 0;
  decide<false>(rim, range, budget);
}

void RimEditor::give_slots(Rim& rim, std::span<const Index> groups) {
  Index next = 0;
  for (const Index group : groups) {
    for (const Index range : terrain_.problem.ranges_of(group)) {
      if (slot_of_[range] != Rim::kFree) continue;
      while (next < rim.ranges.size() && rim.ranges[next] != Rim::kFree) ++next;
      if (next == rim.ranges.size()) {
        rim.ranges.push_back(range);
      } else {
        rim.ranges[next] = range;
        rim.pulls[next] = 0;
      }
      slot_of_[range] = next;
    }
  }
}

void RimEditor::join(Rim& rim, Index range, std::span<const Index> groups, Index budget) {
  const Subproblem& problem = terrain_.problem;
  joining_.clear();
  for (const Index group : groups) {
    if (problem.ranges_of(group).size() <= budget + 1) joining_.push_back(group);
  }
  for (Index slot = 0; slot < rim.ranges.size(); ++slot) {
    if (rim.ranges[slot] != Rim::kFree) slot_of_[rim.ranges[slot]] = slot;
  }
  slot_of_[range] = 0;
  const Index old_rows = rim.row_count();
  give_slots(rim, joining_);
  make_room(rim, old_rows, rim.group_count + joining_.size());

  Rim::Removed& removed = rim.removed.back();
  for (const Index group : joining_) {
    const auto ranges = problem.ranges_of(group);
    Octet* const column = &rim.cells[std::size_t{rim.group_count} / Octet::kSize * rim.row_count()];
    const Index lane = rim.group_count++ % Octet::kSize;
    for (const Index member : ranges) {
      const Bit bit = bit_of(slot_of_[member]);
      column[bit.row].at[lane] |= member != range ? bit.mask : 0;
    }
    column[Rim::weight_row].at[lane] = terrain_.weights[group];
    column[Rim::size_row].at[lane] = static_cast<std::int32_t>(ranges.size() - 1);
    column[Rim::group_row].at[lane] = static_cast<std::int32_t>(group);
    column[Rim::layer_row].at[lane] = static_cast<std::int32_t>(rim.removed.size() - 1);
    removed.worth += problem.weight[group];
    removed.layer += problem.weight[group];
  }

  slot_of_[range] = Rim::kFree;
  for (const Index member : rim.ranges) {
    if (member != Rim::kFree) slot_of_[member] = Rim::kFree;
  }
}

}  // namespace maxexposure

#include "solve/dolls/rim_loads.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>

#include "support/grow.hpp"

namespace maxexposure {
namespace {

using Bits = Octet::Bits;
using Floats = Octet::Floats;
using Ints = Octet::Ints;

constexpr float kWidestPull = 5 * RimLeveller::kDoubling;

/// The bits of a float are close enough to its logarithm.
std::int32_t rough_log(Units value) { return std::bit_cast<std::int32_t>(static_cast<float>(value)); }

/// From 2^3 to 2^13.
std::int32_t pull_of(std::int32_t log) {
  return static_cast<std::int32_t>(std::bit_cast<float>(rough_log(1 << 8) + log));
}

/// Sets each group's rate. Three slots at a time look up the sum of their pulls. A free slot's pull is 0, and
/// `pulls` has one entry to spare.
MAXEXPOSURE_SIMD void find_rates(const Rim& rim, const std::int32_t* pulls, Octet* __restrict rates) {
  const std::size_t rows = rim.row_count();
  const Index columns = rim.column_count();
  std::fill_n(rates, columns, Octet{});
  for (Index plane = 0; plane < rim.plane_count(); ++plane, pulls += Rim::kSlotsPerPlane) {
    for (Index slot = 0; slot < Rim::kSlotsPerPlane; slot += 3) {
      if ((pulls[slot] | pulls[slot + 1] | pulls[slot + 2]) == 0) continue;
      const Ints sums = (Ints{0, -1, 0, -1, 0, -1, 0, -1} & pulls[slot]) +
                        (Ints{0, 0, -1, -1, 0, 0, -1, -1} & pulls[slot + 1]) +
                        (Ints{0, 0, 0, 0, -1, -1, -1, -1} & pulls[slot + 2]);
      const Octet* const bits = rim.cells.data() + Rim::first_plane + plane;
      for (Index i = 0; i < columns; ++i) {
        const Bits entry = __builtin_convertvector(bits[i * rows].at, Bits) >> slot;
#ifdef __clang__
        for (Index lane = 0; lane < Octet::kSize; ++lane)
          rates[i].at[lane] += sums[entry[lane] % Octet::kSize];
#else
        rates[i].at += __builtin_shuffle(sums, entry);
#endif
      }
    }
  }
  // The factor outweighs the four roundings, of 2^-24 each, so rate x sum is never under the weight. The tiny
  // term only spares the empty places a division by zero.
  for (Index i = 0; i < columns; ++i) {
    const Floats weights = __builtin_convertvector(rim.cells[i * rows + Rim::weight_row].at, Floats);
    const Floats sums = __builtin_convertvector(rates[i].at, Floats) + 0x1p-40F;
    rates[i].at = __builtin_convertvector(weights / sums * (1 + 0x1p-21F), Ints) + 1;
  }
}

/// Four slots at a time add up the rates of their groups.
MAXEXPOSURE_SIMD void find_loads(const Rim& rim, const std::int32_t* pulls, const Octet* rates,
                                 Coarse* __restrict loads) {
  constexpr Index kBatch = 4;
  const std::size_t rows = rim.row_count();
  const Index columns = rim.column_count();
  for (Index slot = 0; slot < rim.ranges.size(); slot += kBatch) {
    if ((pulls[slot] | pulls[slot + 1] | pulls[slot + 2] | pulls[slot + 3]) == 0) continue;
    const Octet* const bits = rim.cells.data() + Rim::first_plane + slot / Rim::kSlotsPerPlane;
    const Index rise = Rim::kSlotsPerPlane - kBatch - slot % Rim::kSlotsPerPlane;
    Ints a{};
    Ints b{};
    Ints c{};
    Ints d{};
    for (Index i = 0; i < columns; ++i) {
      const Bits top = __builtin_convertvector(bits[i * rows].at, Bits) << rise;
      a += rates[i].at & __builtin_convertvector(top << 3, Ints) >> 31;
      b += rates[i].at & __builtin_convertvector(top << 2, Ints) >> 31;
      c += rates[i].at & __builtin_convertvector(top << 1, Ints) >> 31;
      d += rates[i].at & __builtin_convertvector(top, Ints) >> 31;
    }
    const Ints ab = __builtin_shufflevector(a, b, 0, 8, 1, 9, 4, 12, 5, 13) +
                    __builtin_shufflevector(a, b, 2, 10, 3, 11, 6, 14, 7, 15);
    const Ints cd = __builtin_shufflevector(c, d, 0, 8, 1, 9, 4, 12, 5, 13) +
                    __builtin_shufflevector(c, d, 2, 10, 3, 11, 6, 14, 7, 15);
    const Ints halves = __builtin_shufflevector(ab, cd, 0, 1, 8, 9, 4, 5, 12, 13) +
                        __builtin_shufflevector(ab, cd, 2, 3, 10, 11, 6, 7, 14, 15);
    for (Index i = 0; i < kBatch; ++i) loads[slot + i] = (halves[i] + halves[kBatch + i]) * pulls[slot + i];
  }
}

/// Puts each load at the number of larger ones, so equal loads leave gaps after them. `loads` ends in zeros.
MAXEXPOSURE_SIMD void place_by_rank(const Coarse* loads, Index count, Coarse* __restrict sorted) {
  for (Index first = 0; first < count; first += Octet::kSize) {
    Ints these;
    std::memcpy(&these, loads + first, sizeof these);
    Ints ranks{};
    for (Index other = 0; other < count; ++other) ranks -= (these - loads[other]) >> 31;
    for (Index lane = 0; lane < Octet::kSize; ++lane) sorted[ranks[lane]] = these[lane];
  }
}

}  // namespace

const RimLoads& RimLeveller::pass(Rim& rim, const Untouched& untouched) {
  const std::size_t slot_count = rim.ranges.size();
  std::int32_t* const pulls = grow_to(pulls_, slot_count + 1);
  Coarse* const slot_loads = grow_to(slot_loads_, slot_count);
  for (Index slot = 0; slot < slot_count; ++slot) {
    pulls[slot] = pull_of(rim.pulls[slot]) & (rim.ranges[slot] == Rim::kFree ? 0 : -1);
    slot_loads[slot] = 0;
  }
  Octet* const rates = grow_to(rates_, rim.column_count());
  find_rates(rim, pulls, rates);
  find_loads(rim, pulls, rates, slot_loads);

  Index* const slots = grow_to(result_.slots, slot_count);
  Coarse* const loads = grow_to(result_.loads, slot_count + Octet::kSize);
  Index count = 0;
  for (Index slot = 0; slot < slot_count; ++slot) {
    const Index is_used = slot_loads[slot] > 0 ? 1 : 0;
    rim.ranges[slot] |= is_used - 1;
    slots[count] = slot;
    loads[count] = slot_loads[slot];
    count += is_used;
  }
  std::fill_n(loads + count, Octet::kSize, 0);
  result_.count = count;
  Coarse* const untouched_weights = grow_to(result_.untouched_weights, count);
  Coarse* const untouched_loads = grow_to(result_.untouched_loads, count);
  for (Index i = 0; i < count; ++i) {
    const Untouched::Holding& holding = untouched.holding(rim.ranges[slots[i]]);
    untouched_weights[i] = holding.weight;
    untouched_loads[i] = holding.load;
  }
  move_pulls(rim);
  add_up_top();
  return result_;
}

/// Towards equal loads. A part of the untouched load counts too, for the sake of the mixed bound.
void RimLeveller::move_pulls(Rim& rim) {
  constexpr float kMemory = 0.92F;
  constexpr float kStep = 1.6F;
  const auto level = [&](Index i) { return Units{result_.loads[i]} + result_.untouched_loads[i] / 8; };
  Units total = 0;
  for (Index i = 0; i < result_.count; ++i) total += level(i);
  const std::int32_t mean = rough_log(total / std::max<Index>(result_.count, 1));
  for (Index i = 0; i < result_.count; ++i) {
    std::int32_t& pull = rim.pulls[result_.slots[i]];
    const float moved =
        kMemory * static_cast<float>(pull) + kStep * static_cast<float>(mean - rough_log(level(i)));
    pull = static_cast<std::int32_t>(std::min(std::max(moved, -kWidestPull), kWidestPull));
  }
}

void RimLeveller::add_up_top() {
  const Index count = result_.count;
  Coarse* const sorted = grow_to(sorted_, count + 1);
  Units* const top = grow_to(result_.top, count + 1);
  Coarse load = std::numeric_limits<Coarse>::max();
  std::fill_n(sorted, count, load);
  place_by_rank(result_.loads.data(), count, sorted);
  top[0] = 0;
  for (Index rank = 0; rank < count; ++rank) {
    load = std::min(load, sorted[rank]);
    top[rank + 1] = top[rank] + load;
  }
}

}  // namespace maxexposure

#include "solve/dolls/frontier_profits.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <limits>

#include "support/grow.hpp"

namespace maxexposure::solver {
namespace {

using Bits = Octet::Bits;
using Floats = Octet::Floats;
using Ints = Octet::Ints;

constexpr std::int32_t kWidestProportion = 5 * FrontierDescent::kDoubling;

/// The bits of a float are close enough to its logarithm.
std::int32_t rough_log(Coarse value) { return std::bit_cast<std::int32_t>(static_cast<float>(value)); }

/// From 2^3 to 2^13.
std::int32_t proportion_of(std::int32_t log) {
  return static_cast<std::int32_t>(std::bit_cast<float>(rough_log(1 << 8) + log));
}

/// Sets each group's rate. Three slots at a time look up the sum of their proportions. A free slot's
/// proportion is 0, and `proportions` has one entry to spare.
MAXEXPOSURE_SIMD void find_rates(const Frontier& frontier, const std::int32_t* proportions,
                                 Octet* __restrict rates) {
  const std::size_t rows = frontier.row_count();
  const Index columns = frontier.column_count();
  std::fill_n(rates, columns, Octet{});
  for (Index plane = 0; plane < frontier.plane_count(); ++plane, proportions += Frontier::kSlotsPerPlane) {
    for (Index slot = 0; slot < Frontier::kSlotsPerPlane; slot += 3) {
      if ((proportions[slot] | proportions[slot + 1] | proportions[slot + 2]) == 0) continue;
      const Ints sums = (Ints{0, -1, 0, -1, 0, -1, 0, -1} & proportions[slot]) +
                        (Ints{0, 0, -1, -1, 0, 0, -1, -1} & proportions[slot + 1]) +
                        (Ints{0, 0, 0, 0, -1, -1, -1, -1} & proportions[slot + 2]);
      const Octet* const bits = frontier.cells.data() + Frontier::first_plane + plane;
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
  // Outweighs the four roundings, of 2^-24 each, so rate x sum is never under the weight.
  constexpr float kRoundUp = 1 + 0x1p-21F;
  // Spares the empty lanes a division by zero, and is lost in any other sum.
  constexpr float kLeastSum = 0x1p-40F;
  for (Index i = 0; i < columns; ++i) {
    const Floats weights =
        __builtin_convertvector(frontier.cells[i * rows + Frontier::weight_row].at, Floats);
    const Floats sums = __builtin_convertvector(rates[i].at, Floats) + kLeastSum;
    rates[i].at = __builtin_convertvector(weights / sums * kRoundUp, Ints) + 1;
  }
}

/// Four slots at a time add up the rates of their groups.
MAXEXPOSURE_SIMD void find_profits(const Frontier& frontier, const std::int32_t* proportions,
                                   const Octet* rates, Coarse* __restrict profits) {
  constexpr Index kBatch = 4;
  const std::size_t rows = frontier.row_count();
  const Index columns = frontier.column_count();
  for (Index slot = 0; slot < frontier.ranges.size(); slot += kBatch) {
    if ((proportions[slot] | proportions[slot + 1] | proportions[slot + 2] | proportions[slot + 3]) == 0)
      continue;
    const Octet* const bits = frontier.cells.data() + Frontier::first_plane + slot / Frontier::kSlotsPerPlane;
    const Index rise = Frontier::kSlotsPerPlane - kBatch - slot % Frontier::kSlotsPerPlane;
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
    for (Index i = 0; i < kBatch; ++i)
      profits[slot + i] = (halves[i] + halves[kBatch + i]) * proportions[slot + i];
  }
}

/// Lowers the proportions of the slots whose profit is over the mean, and raises the others. Those of free
/// slots mean nothing.
MAXEXPOSURE_SIMD void move_towards(Coarse mean, const Coarse* profits, std::size_t slot_count,
                                   std::int32_t* __restrict proportions) {
  // In 32nds: what is left of a proportion, and how far it moves for each doubling that its profit is off.
  constexpr std::int32_t kMemory = 27;
  constexpr std::int32_t kStep = 52;
  for (std::size_t slot = 0; slot < slot_count; ++slot) {
    const std::int32_t off =
        std::clamp(rough_log(mean) - rough_log(profits[slot]), -2 * kWidestProportion, 2 * kWidestProportion);
    proportions[slot] = std::clamp((proportions[slot] >> 5) * kMemory + (off >> 5) * kStep,
                                   -kWidestProportion, kWidestProportion);
  }
}

/// Puts each profit at the number of larger ones, so equal profits leave gaps after them. `profits` ends in
/// zeros.
MAXEXPOSURE_SIMD void place_by_rank(const Coarse* profits, Index count, Coarse* __restrict sorted) {
  for (Index first = 0; first < count; first += Octet::kSize) {
    Ints these;
    std::memcpy(&these, profits + first, sizeof these);
    Ints ranks{};
    for (Index other = 0; other < count; ++other) ranks -= (these - profits[other]) >> 31;
    for (Index lane = 0; lane < Octet::kSize; ++lane) sorted[ranks[lane]] = these[lane];
  }
}

}  // namespace

const FrontierProfits& FrontierDescent::pass(Frontier& frontier, const Untouched& untouched, Index room) {
  const std::size_t slot_count = frontier.ranges.size();
  std::int32_t* const proportions = grow_to(proportions_, slot_count + 1);
  Coarse* const slot_profits = grow_to(slot_profits_, slot_count);
  for (Index slot = 0; slot < slot_count; ++slot) {
    proportions[slot] =
        proportion_of(frontier.proportions[slot]) & (frontier.ranges[slot] == Frontier::kFree ? 0 : -1);
    slot_profits[slot] = 0;
  }
  Octet* const rates = grow_to(rates_, frontier.column_count());
  find_rates(frontier, proportions, rates);
  find_profits(frontier, proportions, rates, slot_profits);

  Index* const slots = grow_to(result_.slots, slot_count);
  Coarse* const profits = grow_to(result_.profits, slot_count + Octet::kSize);
  Index count = 0;
  for (Index slot = 0; slot < slot_count; ++slot) {
    const Index is_used = slot_profits[slot] > 0 ? 1 : 0;
    frontier.ranges[slot] |= is_used - 1;
    slots[count] = slot;
    profits[count] = slot_profits[slot];
    count += is_used;
  }
  std::fill_n(profits + count, Octet::kSize, 0);
  result_.count = count;
  Coarse* const untouched_weights = grow_to(result_.untouched_weights, count);
  Coarse* const untouched_profits = grow_to(result_.untouched_profits, count);
  Coarse* const sizes = grow_to(result_.sizes, count);
  result_.total = 0;
  for (Index i = 0; i < count; ++i) {
    sizes[i] = static_cast<Coarse>(sizes_.sizes[frontier.ranges[slots[i]]]);
    result_.total += profits[i];
    const Untouched::Holding& holding = untouched.holding(frontier.ranges[slots[i]]);
    untouched_weights[i] = holding.weight;
    untouched_profits[i] = holding.profit;
  }
  move_proportions(frontier);
  sizes_.are_all_one() ? add_up_top() : pack_top(room);
  return result_;
}

/// Towards equal profits for each step of size.
void FrontierDescent::move_proportions(Frontier& frontier) {
  Units total = result_.total;
  for (Index i = 0; i < result_.count && !sizes_.are_all_one(); ++i) {
    Coarse& profit = slot_profits_[result_.slots[i]];
    profit = 1 + profit / result_.sizes[i];
    total += profit - result_.profits[i];
  }
  const auto mean = static_cast<Coarse>(total / std::max<Index>(result_.count, 1));
  move_towards(mean, slot_profits_.data(), frontier.proportions.size(), frontier.proportions.data());
}

void FrontierDescent::add_up_top() {
  const Index count = result_.count;
  Coarse* const sorted = grow_to(sorted_, count + 1);
  Units* const top = grow_to(result_.top, count + 1);
  Coarse profit = std::numeric_limits<Coarse>::max();
  std::fill_n(sorted, count, profit);
  place_by_rank(result_.profits.data(), count, sorted);
  top[0] = 0;
  result_.top_size = count;
  for (Index rank = 0; rank < count; ++rank) {
    profit = std::min(profit, sorted[rank]);
    top[rank + 1] = top[rank] + profit;
  }
}

/// Dantzig's bound for each size up to `room`, with each range's profit for a step rounded up.
void FrontierDescent::pack_top(Index room) {
  by_ratio_.clear();
  for (Index i = 0; i < result_.count; ++i) {
    const auto size = static_cast<std::uint32_t>(result_.sizes[i]);
    by_ratio_.push_back(
        std::uint64_t{(static_cast<std::uint32_t>(result_.profits[i]) + size - 1) / size} << 32U | size);
  }
  std::ranges::sort(by_ratio_, std::greater());
  Units* const top = grow_to(result_.top, room + 1);
  top[0] = 0;
  Index size = 0;
  for (const std::uint64_t entry : by_ratio_) {
    for (const Index end = std::min(room, size + static_cast<Index>(entry)); size < end; ++size)
      top[size + 1] = top[size] + static_cast<Units>(entry >> 32U);
  }
  result_.top_size = size;
}

}  // namespace maxexposure::solver

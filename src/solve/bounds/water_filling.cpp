#include "solve/bounds/water_filling.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#include "solve/core/divide_up.hpp"

namespace maxexposure::solver {
namespace {

/// Half the profit again overshoots, which evens out wide areas in fewer sweeps.
Units floor_of(Units profit, Units multiplier) { return profit + (profit >> 1U) - multiplier; }

/// The level that would fit the weight over any subset of the floors is at or above the true one, so its
/// multipliers add up to the weight or more. The ranges that had a multiplier are usually the right subset.
/// All the ranges are tried too, which keeps the first multipliers within 64 bits.
void refill_large(std::span<const Index> ranges, Units weight, Units* __restrict multipliers,
                  Units* __restrict profit, Units* __restrict floors) {
  Units sum = weight;
  Units wet_sum = weight;
  Units wet = 0;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    floors[i] = floor_of(profit[ranges[i]], multipliers[i]);
    const Units is_wet = multipliers[i] > 0 ? 1 : 0;
    sum += floors[i];
    wet_sum += floors[i] & -is_wet;
    wet += is_wet;
  }
  Units level = divide_up(sum, std::ssize(ranges));
  if (wet > 0) level = std::min(level, divide_up(wet_sum, wet));
  while (true) {
    Units excess = -weight;
    wet = 0;
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const Units is_wet = floors[i] < level ? 1 : 0;
      const Units multiplier = (level - floors[i]) & -is_wet;
      profit[ranges[i]] += multiplier - multipliers[i];
      multipliers[i] = multiplier;
      excess += multiplier;
      wet += is_wet;
    }
    // An excess only weakens the bound. Rounding up leaves a few units a range, and a 64th is not worth a
    // pass.
    const Units tolerated = 4 * wet + (weight >> 6U);
    if (wet == 0 || excess <= tolerated) return;
    level -= divide_up(excess, wet) - 2;
  }
}

/// Sorts by odd-even transposition, which takes no branch.
template <std::size_t kSize>
std::array<Units, kSize> ascending(std::array<Units, kSize> values) {
#pragma GCC unroll 8
  for (std::size_t round = 0; round < kSize; ++round) {
    for (std::size_t i = round % 2; i + 1 < kSize; i += 2) {
      const Units low = std::min(values[i], values[i + 1]);
      values[i + 1] ^= values[i] ^ low;  // With std::max, the compiler makes a branch of the pair.
      values[i] = low;
    }
  }
  return values;
}

/// The right subset is some number of the lowest floors. Trying each number is quicker for a small group than
/// a loop whose end the processor cannot predict.
template <std::size_t kSize>
void refill_small(const Index* ranges, Units weight, Units* __restrict multipliers,
                  Units* __restrict profit) {
  std::array<Units, kSize> floors{};
  for (std::size_t i = 0; i < kSize; ++i) floors[i] = floor_of(profit[ranges[i]], multipliers[i]);
  const std::array<Units, kSize> sorted = ascending(floors);
  Units sum = weight + sorted[0];
  Units level = sum;
  for (std::size_t i = 1; i < kSize; ++i) {
    sum += sorted[i];
    level = std::min(level, divide_up(sum, static_cast<Units>(i + 1)));
  }
  for (std::size_t i = 0; i < kSize; ++i) {
    const Units multiplier = std::max<Units>(0, level - floors[i]);
    profit[ranges[i]] += multiplier - multipliers[i];
    multipliers[i] = multiplier;
  }
}

}  // namespace

void refill(Subproblem& problem, Index group, std::span<Units> scratch) {
  const auto ranges = problem.ranges_of(group);
  const Units weight = problem.weight[group];
  Units* const multipliers = &problem.multipliers[problem.start[group]];
  Units* const profit = problem.profit.data();
  switch (ranges.size()) {
    case 2:
      return refill_small<2>(ranges.data(), weight, multipliers, profit);
    case 3:
      return refill_small<3>(ranges.data(), weight, multipliers, profit);
    case 4:
      return refill_small<4>(ranges.data(), weight, multipliers, profit);
    case 5:
      return refill_small<5>(ranges.data(), weight, multipliers, profit);
    case 6:
      return refill_small<6>(ranges.data(), weight, multipliers, profit);
    case 7:
      return refill_small<7>(ranges.data(), weight, multipliers, profit);
    case 8:
      return refill_small<8>(ranges.data(), weight, multipliers, profit);
    default:
      return refill_large(ranges, weight, multipliers, profit, scratch.data());
  }
}

}  // namespace maxexposure::solver

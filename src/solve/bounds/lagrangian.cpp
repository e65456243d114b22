#include "solve/bounds/lagrangian.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

namespace maxexposure::solver {
namespace {

/// From total / parts to two more, for a total of zero or more. A division would take longer than all else.
Units divide_up(Units total, Units parts) {
  static constexpr auto kReciprocals = [] {
    std::array<std::uint64_t, 64> table{};
    for (std::uint64_t i = 1; i < table.size(); ++i) table[i] = (std::uint64_t{1} << 63U) / i + 1;
    return table;
  }();
  if (parts >= std::ssize(kReciprocals)) return total / parts + 1;
  return static_cast<Units>(static_cast<__uint128_t>(total) * kReciprocals[parts] >> 63U) + 1;
}

/// Splits one group's weight anew: each range gets the water between its floor and a common level.
///
/// The level that would fit the weight over any subset of the floors is at or above the true one, so its
/// multipliers add up to the weight or more. The ranges that had a multiplier are usually the right subset.
/// All the ranges are tried too, which keeps the first multipliers within 64 bits.
void refill(std::span<const Index> ranges, Units weight, Units* __restrict multipliers,
            Units* __restrict profit, Units* __restrict floors) {
  Units sum = weight;
  Units wet_sum = weight;
  Units wet = 0;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    // Half the profit again overshoots, which evens out wide areas in fewer sweeps.
    floors[i] = profit[ranges[i]] + (profit[ranges[i]] >> 1U) - multipliers[i];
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

}  // namespace

ProfitBound DualDescent::sweep(Subproblem& problem) {
  scratch_.resize(problem.range_count());
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    refill(ranges, problem.weight[group], &problem.multipliers[problem.start[group]], problem.profit.data(),
           scratch_.data());
    counter_.tick(ranges.size());
  }
  return bound_of(problem);
}

ProfitBound DualDescent::bound_of(const Subproblem& problem) {
  counter_.tick(problem.range_count() + 1);
  scratch_.assign(problem.profit.begin(), problem.profit.end());
  const std::size_t budget = std::min<std::size_t>(problem.budget, scratch_.size());
  scratch_.push_back(0);
  const auto first_out = scratch_.begin() + static_cast<std::ptrdiff_t>(budget);
  std::ranges::nth_element(scratch_, first_out, std::greater());
  return {.value = std::accumulate(scratch_.begin(), first_out, problem.gained),
          .last_in = budget == 0 ? *first_out : *std::min_element(scratch_.begin(), first_out),
          .first_out = *first_out};
}

std::vector<Index> most_profitable(const Subproblem& problem, std::size_t count, WorkCounter& counter) {
  std::vector<Index> order(problem.range_count());
  std::iota(order.begin(), order.end(), Index{0});
  const auto before = [&](Index a, Index b) {
    counter.tick(1);
    return problem.profit[a] != problem.profit[b] ? problem.profit[a] > problem.profit[b] : a < b;
  };
  if (count < order.size()) {
    std::ranges::nth_element(order, order.begin() + static_cast<std::ptrdiff_t>(count), before);
    order.resize(count);
  }
  std::ranges::sort(order, before);
  return order;
}

}  // namespace maxexposure::solver

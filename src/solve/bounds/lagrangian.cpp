#include "solve/bounds/lagrangian.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <span>

#include "solve/bounds/water_filling.hpp"

namespace maxexposure::solver {
namespace {

// These two choose the groups of a focused sweep, and always one whose multipliers fall short. They work on
// the signs of differences, since a branch on each pin would be a coin toss for the processor.

/// Whether the group gives a share to a rich range.
bool feeds_the_rich(const Subproblem& problem, Index group, Units rich) {
  Units signs = 0;
  Units excess = -problem.weight[group];
  for (std::size_t pin = problem.start[group]; pin < problem.start[group + 1]; ++pin) {
    signs |= (rich - problem.profit[problem.pins[pin]]) & -problem.multipliers[pin];
    excess += problem.multipliers[pin];
  }
  return (signs | excess) < 0;
}

/// The same, where it also has a much poorer range.
bool feeds_unevenly(const Subproblem& problem, Index group, const Focus& focus) {
  Units highest = 0;  // Of the ranges with a share.
  Units lowest = std::numeric_limits<Units>::max();
  Units excess = -problem.weight[group];
  for (std::size_t pin = problem.start[group]; pin < problem.start[group + 1]; ++pin) {
    const Units profit = problem.profit[problem.pins[pin]];
    highest = std::max(highest, profit & (-problem.multipliers[pin] >> 63U));
    lowest = std::min(lowest, profit);
    excess += problem.multipliers[pin];
  }
  return (((focus.rich - highest) & (focus.tolerance - (highest - lowest))) | excess) < 0;
}

/// A value that `count` of the profits reach, and seldom many more. They are dealt into piles, and it is the
/// top of the pile that ranks `count`.
Units reached_by(std::size_t count, std::span<const Units> profits, std::vector<Units>& tops) {
  constexpr std::size_t kLeastHeight = 3;  // Lower piles rule out too few to pay.
  const std::size_t piles = 2 * count;
  if (profits.size() < kLeastHeight * piles) return std::numeric_limits<Units>::min();
  tops.assign(profits.begin(), profits.begin() + static_cast<std::ptrdiff_t>(piles));
  for (std::size_t first = piles; first + piles <= profits.size(); first += piles) {
    for (std::size_t i = 0; i < piles; ++i) tops[i] = std::max(tops[i], profits[first + i]);
  }
  std::ranges::nth_element(tops, tops.begin() + static_cast<std::ptrdiff_t>(count - 1), std::greater());
  return tops[count - 1];
}

}  // namespace

ProfitBound DualDescent::sweep(Subproblem& problem) {
  scratch_.resize(problem.range_count());
  for (Index group = 0; group < problem.group_count(); ++group) {
    refill(problem, group, scratch_);
    counter_.tick(problem.ranges_of(group).size());
  }
  return estimate(problem);
}

ProfitBound DualDescent::sweep(Subproblem& problem, const Focus& focus) {
  constexpr Index kStretch = 512;      // Groups are chosen this many at a time, while they are in the cache.
  constexpr Work kLooksPerRefill = 4;  // In time.
  scratch_.resize(problem.range_count());
  std::array<Index, kStretch> chosen;
  for (Index first = 0, end = 0; first < problem.group_count(); first = end) {
    end = first + std::min(kStretch, problem.group_count() - first);
    std::size_t count = 0;
    for (Index group = first; group < end; ++group) {
      const bool is_chosen = focus.tolerance > 0 ? feeds_unevenly(problem, group, focus)
                                                 : feeds_the_rich(problem, group, focus.rich);
      chosen[count] = group;
      count += is_chosen ? 1 : 0;
    }
    counter_.tick((problem.start[end] - problem.start[first]) / kLooksPerRefill);
    for (const Index group : std::span(chosen).first(count)) {
      refill(problem, group, scratch_);
      counter_.tick(problem.ranges_of(group).size());
    }
  }
  return estimate(problem);
}

ProfitBound DualDescent::estimate(const Subproblem& problem) {
  counter_.tick(problem.range_count() + 1);
  const std::size_t budget = std::min<std::size_t>(problem.budget, problem.range_count());
  const Units least = reached_by(budget + 1, problem.profit, scratch_);
  scratch_.resize(problem.range_count());
  std::size_t count = 0;
  for (const Units profit : problem.profit) {
    scratch_[count] = profit;
    count += profit >= least ? 1 : 0;
  }
  scratch_.resize(count);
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

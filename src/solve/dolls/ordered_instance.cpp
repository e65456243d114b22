#include "solve/dolls/ordered_instance.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <queue>
#include <utility>

namespace maxexposure::solver {
namespace {

std::vector<Units> weights_held(const Subproblem& problem, WorkCounter& counter) {
  std::vector<Units> held = problem.own;
  for (Index group = 0; group < problem.group_count(); ++group) {
    counter.tick(problem.ranges_of(group).size());
    for (const Index range : problem.ranges_of(group)) held[range] += problem.weight[group];
  }
  return held;
}

std::vector<Index> peeling_order(const Subproblem& problem, const Incidence& incidence,
                                 std::vector<Units> left, WorkCounter& counter) {
  constexpr Units kPeeled = -1;
  using Entry = std::pair<Units, Index>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (Index range = 0; range < problem.range_count(); ++range) {
    counter.tick(1);
    queue.emplace(left[range], range);
  }

  std::vector<Index> order;
  std::vector<Index> lighter;
  std::vector<char> is_lighter(problem.range_count());
  std::vector<char> is_gone(problem.group_count());
  while (order.size() < problem.range_count()) {
    counter.tick(1);
    const Index range = queue.top().second;
    queue.pop();
    if (left[range] == kPeeled) continue;
    order.push_back(range);
    for (const Index group : incidence.groups_of(range)) {
      if (std::exchange(is_gone[group], 1) != 0) continue;
      counter.tick(problem.ranges_of(group).size());
      for (const Index other : problem.ranges_of(group)) {
        left[other] -= problem.weight[group];
        if (std::exchange(is_lighter[other], 1) == 0) lighter.push_back(other);
      }
    }
    for (; !lighter.empty(); lighter.pop_back()) {
      is_lighter[lighter.back()] = 0;
      queue.emplace(left[lighter.back()], lighter.back());
    }
    left[range] = kPeeled;
  }
  return order;
}

}  // namespace

bool OrderedInstance::suits(const Subproblem& problem, WorkCounter& counter) {
  constexpr std::size_t kMostPinsAround = std::size_t{1} << 15U;
  // Only in a plain network does a set expose just the sum of what its holes do.
  if (problem.is_linked || !RangeSizes::of(problem)) return false;
  std::vector<std::size_t> pins_around(problem.range_count());
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    counter.tick(ranges.size());
    for (const Index range : ranges) pins_around[range] += ranges.size();
  }
  return std::ranges::max(pins_around) <= kMostPinsAround;
}

OrderedInstance::OrderedInstance(Subproblem descended, WorkCounter& counter)
    : problem(std::move(descended)),
      sizes(RangeSizes::of(problem).value_or(RangeSizes())),
      incidence(problem, counter),
      total(problem.open_weight()) {
  const std::vector<Units> held = weights_held(problem, counter);
  order = peeling_order(problem, incidence, held, counter);
  shift =
      std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(std::ranges::max(held)))) - 29);

  std::vector<Coarse> profits;
  profits.reserve(problem.range_count());
  for (const Units own : problem.own) profits.push_back(coarse(own));
  for (Index group = 0; group < problem.group_count(); ++group) {
    counter.tick(problem.ranges_of(group).size());
    weights.push_back(coarse(problem.weight[group]));
    for (Index pin = problem.start[group]; pin < problem.start[group + 1]; ++pin) {
      multipliers.push_back(coarse(problem.multipliers[pin]));
      profits[problem.pins[pin]] += multipliers.back();
    }
  }
  for (Index range = 0; range < problem.range_count(); ++range) {
    const auto size = static_cast<Coarse>(sizes.sizes[range]);
    top_profit = std::max(top_profit, (profits[range] + size - 1) / size);
  }
}

}  // namespace maxexposure::solver

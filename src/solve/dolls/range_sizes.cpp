#include "solve/dolls/range_sizes.hpp"

#include <algorithm>
#include <numeric>

namespace maxexposure::solver {

std::optional<RangeSizes> RangeSizes::of(const Subproblem& problem) {
  constexpr Cost kMostCapacity = 512;
  constexpr Cost kStepsOfCheapest = 16;
  std::vector<Cost> costs(problem.range_count(), 1);
  auto room = static_cast<Cost>(problem.budget);
  if (problem.costs != nullptr) {
    std::ranges::transform(problem.origin, costs.begin(),
                           [&](Index range) { return problem.costs->of(range); });
    room = problem.costs->room_after(problem.removed);
  }
  if (costs.empty() || std::ranges::min(costs) == 0 || std::ranges::max(costs) > room) return std::nullopt;
  const Cost wanted =
      std::min(kMostCapacity, kStepsOfCheapest * std::min(kMostCapacity, room / std::ranges::min(costs)));
  Cost step =
      std::accumulate(costs.begin(), costs.end(), Cost{0}, [](Cost a, Cost b) { return std::gcd(a, b); });
  if (room / step > wanted) step = room / wanted + 1;

  RangeSizes found{.sizes = {}, .capacity = static_cast<Index>(room / step)};
  for (const Cost cost : costs) found.sizes.push_back(static_cast<Index>(cost / step));
  found.least = std::ranges::min(found.sizes);
  found.most = std::ranges::max(found.sizes);
  // Far past any capacity, the sum does not matter.
  for (const Index size : found.sizes) found.total = std::min<Index>(found.total + size, 8 * kMostCapacity);
  return found.least == 0 || found.total <= found.capacity ? std::nullopt : std::optional(found);
}

}  // namespace maxexposure::solver

#include "solve/linked/profit_knapsack.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace maxexposure::solver {

void ProfitKnapsack::start(const Subproblem& problem) {
  costs.assign(problem.range_count(), 1);
  room = static_cast<Cost>(problem.budget);
  if (problem.costs == nullptr) return;
  std::ranges::transform(problem.origin, costs.begin(),
                         [&](Index range) { return problem.costs->of(range); });
  room = problem.costs->room_after(problem.removed);
}

void ProfitKnapsack::solve(const Subproblem& problem, std::span<const Units> shares, Units flat_shares) {
  const LinkedGroups& linked = problem.linked;
  profits.resize(problem.range_count());
  std::ranges::transform(problem.own, profits.begin(), [&](Units own) { return linked.coarse(own); });
  for (Index supplier = 0; supplier < linked.supplier_count(); ++supplier) {
    for (const Index cause : linked.causes_of(supplier)) profits[cause] += shares[supplier];
  }
  lags.resize(profits.size());
  leads.resize(profits.size());
  const Units taken = problem.costs == nullptr ? take_largest(problem.budget) : take_by_ratio();
  bound = flat_shares + taken;
  // The rate sets the length of the descent's steps, so it must not vanish where few causes have any profit.
  constexpr double kLeastPartOfMean = 0.125;
  rate = std::max(rate, kLeastPartOfMean * static_cast<double>(bound + 1) / static_cast<double>(room + 1));
}

Units ProfitKnapsack::take_largest(std::size_t count) {
  sorted_ = profits;
  sorted_.push_back(0);
  const auto end = sorted_.begin() + static_cast<std::ptrdiff_t>(std::min(count, profits.size()));
  std::ranges::nth_element(sorted_, end, std::greater());
  const Units first_out = *end;
  const Units last_in = end == sorted_.begin() ? first_out : *std::min_element(sorted_.begin(), end);
  for (std::size_t cause = 0; cause < profits.size(); ++cause) {
    lags[cause] = std::max<Units>(0, last_in - profits[cause]);
    leads[cause] = std::max<Units>(0, profits[cause] - first_out);
  }
  rate = static_cast<double>(last_in + first_out) / 2;
  return std::accumulate(sorted_.begin(), end, Units{0});
}

Units ProfitKnapsack::take_by_ratio() {
  using Wide = __int128_t;
  constexpr Units kMostPrice = Units{1} << 61U;
  order_.resize(profits.size());
  std::iota(order_.begin(), order_.end(), Index{0});
  std::erase_if(order_, [&](Index cause) { return costs[cause] == 0; });
  std::ranges::sort(
      order_, [&](Index a, Index b) { return Wide{profits[a]} * costs[b] > Wide{profits[b]} * costs[a]; });
  Cost left = room;
  const auto misfit = std::ranges::find_if(order_, [&](Index cause) { return (left -= costs[cause]) < 0; });
  const Units misfit_profit = misfit == order_.end() ? 0 : profits[*misfit];
  const Cost misfit_cost = misfit == order_.end() ? 1 : costs[*misfit];
  const auto price_of = [&](Cost cost) {
    return static_cast<Units>(std::min<Wide>(Wide{misfit_profit} * cost / misfit_cost, kMostPrice));
  };

  Units taken = price_of(room) + 1;
  for (std::size_t cause = 0; cause < profits.size(); ++cause) {
    const Units lead = profits[cause] - price_of(costs[cause]);
    lags[cause] = std::max<Units>(0, -lead);
    leads[cause] = std::max<Units>(0, lead);
    taken += leads[cause];
  }
  rate = static_cast<double>(misfit_profit) / static_cast<double>(misfit_cost);
  return taken;
}

}  // namespace maxexposure::solver

#include "solve/core/costs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/precision.hpp"

namespace maxexposure::solver {

Costs::Costs(std::span<const double> costs, double budget) {
  // A cost's share of the budget has no finer digits to trust.
  constexpr Cost kBudgetParts = Cost{1} << 52U;
  constexpr Cost kAllowance = kBudgetParts >> 40U;  // For decimals that were rounded up to doubles.
  const bool are_whole = budget < kWholeLimit &&
                         std::ranges::all_of(costs, [](double cost) { return cost == std::floor(cost); });
  Cost divisor = 0;
  for (const double cost : costs) {
    if (are_whole && cost <= budget) divisor = std::gcd(divisor, static_cast<Cost>(cost));
  }
  divisor = std::max<Cost>(divisor, 1);
  budget_ = are_whole ? static_cast<Cost>(budget) / divisor : kBudgetParts + kAllowance;
  for (const double cost : costs) {
    const double share = cost == 0 ? 0 : std::min(cost / budget, 2.0);
    const Cost whole = are_whole && cost <= budget ? static_cast<Cost>(cost) / divisor : budget_ + 1;
    costs_.push_back(are_whole ? whole
                               : std::min(static_cast<Cost>(share * double{kBudgetParts}), budget_ + 1));
  }
}

Cost Costs::room_after(std::span<const Index> ranges) const {
  Cost room = budget_;
  for (const Index range : ranges) room = std::max<Cost>(room - costs_[range], -1);
  return room;
}

std::vector<Index> Costs::cheapest_first() const {
  std::vector<Index> order;
  for (Index range = 0; range < costs_.size(); ++range) {
    if (costs_[range] <= budget_) order.push_back(range);
  }
  std::ranges::sort(order, {}, [&](Index range) { return costs_[range]; });
  return order;
}

std::size_t Costs::most_ranges() const {
  std::size_t count = 0;
  Cost room = budget_;
  for (const Index range : cheapest_first()) {
    room -= costs_[range];
    if (room < 0) break;
    ++count;
  }
  return count;
}

bool Costs::only_number_matters() const {
  return room_after(std::span<const Index>(cheapest_first()).last(most_ranges())) >= 0;
}

Costs Costs::shifted(std::size_t count) const {
  Costs longer = *this;
  longer.costs_.insert(longer.costs_.begin(), count, budget_ + 1);
  return longer;
}

}  // namespace maxexposure::solver

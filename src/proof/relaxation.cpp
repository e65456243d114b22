#include "proof/relaxation.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "solve/bounds/knapsack_bound.hpp"

namespace maxexposure::proof {

Subproblem whole_problem(const Model& model) {
  Subproblem problem;
  problem.origin.resize(model.range_count());
  std::iota(problem.origin.begin(), problem.origin.end(), Index{0});
  problem.own.resize(model.range_count());
  for (Index group = 0; group < model.group_count(); ++group) {
    const auto ranges = model.ranges_of(group);
    problem.weight.push_back(kFineness * model.weight_of(group));
    problem.pins.insert(problem.pins.end(), ranges.begin(), ranges.end());
    problem.multipliers.resize(problem.pins.size(), problem.weight.back() / std::ssize(ranges));
    problem.start.push_back(static_cast<Index>(problem.pins.size()));
  }
  Relaxation::balance(problem);
  return problem;
}

std::int64_t Relaxation::room_in(const Subproblem& problem) const {
  std::int64_t room = model_.budget();
  for (const Index range : problem.removed) room -= model_.cost_of(range);
  return room;
}

void Relaxation::balance(Subproblem& problem) {
  problem.profit = problem.own;
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto own =
        std::span(problem.multipliers).subspan(problem.start[group], problem.ranges_of(group).size());
    for (Units missing = problem.weight[group] - std::reduce(own.begin(), own.end()); missing != 0;) {
      Units& largest = *std::ranges::max_element(own);
      const Units change = std::max(missing, -largest);
      largest += change;
      missing -= change;
    }
    for (std::size_t i = 0; i < own.size(); ++i) problem.profit[problem.ranges_of(group)[i]] += own[i];
  }
}

void Relaxation::sweep(Subproblem& problem) {
  std::vector<solver::Cost> costs(problem.range_count());
  std::ranges::transform(problem.origin, costs.begin(),
                         [&](Index range) { return std::max<solver::Cost>(1, model_.cost_of(range)); });
  if (std::ranges::adjacent_find(costs, std::not_equal_to()) == costs.end()) {
    descent_.sweep(problem);
  } else {
    counter_.tick(3 * problem.size());
    for (Index group = 0; group < problem.group_count(); ++group)
      solver::refill_by_cost(problem, group, costs, floors_);
  }
  balance(problem);
}

Pricing Relaxation::price(const Subproblem& problem) const {
  counter_.tick(10 * problem.range_count() + 1);
  const auto cost_of = [&](Index range) { return model_.cost_of(problem.origin[range]); };
  std::vector<std::pair<double, Index>> order;
  for (Index range = 0; range < problem.range_count(); ++range) {
    if (cost_of(range) > 0)
      order.emplace_back(-static_cast<double>(problem.profit[range]) / static_cast<double>(cost_of(range)),
                         range);
  }
  // The best rate is that of the range which fills the room, when they are taken by profit for cost.
  const std::int64_t room = room_in(problem);
  const auto sorted = order.begin() + std::min<std::int64_t>(std::ssize(order), room + 1);
  std::ranges::partial_sort(order, sorted);
  const auto last = std::ranges::find_if(order.begin(), sorted, [&, left = room](const auto& entry) mutable {
    return (left -= cost_of(entry.second)) <= 0;
  });
  // A proof cannot multiply by 0, so the least rate is one that adds less than a unit.
  Pricing pricing{.numerator = 1, .denominator = room + 1};
  if (last != sorted && problem.profit[last->second] > 0)
    pricing = {.numerator = problem.profit[last->second], .denominator = cost_of(last->second)};
  pricing.bound = Wide{pricing.denominator} * problem.gained + Wide{pricing.numerator} * room;
  for (Index range = 0; range < problem.range_count(); ++range) {
    pricing.leads.push_back(Wide{pricing.denominator} * problem.profit[range] -
                            Wide{pricing.numerator} * cost_of(range));
    pricing.bound += std::max<Wide>(0, pricing.leads.back());
  }
  return pricing;
}

}  // namespace maxexposure::proof

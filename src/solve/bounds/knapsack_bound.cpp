#include "solve/bounds/knapsack_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace maxexposure::solver {

void refill_by_cost(Subproblem& problem, Index group, std::span<const Cost> costs,
                    std::vector<double>& floors) {
  const auto ranges = problem.ranges_of(group);
  const Units weight = problem.weight[group];
  Units* const multipliers = &problem.multipliers[problem.start[group]];
  floors.clear();
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    // Half the profit again overshoots, which evens out wide areas in fewer sweeps.
    floors.push_back(1.5 * static_cast<double>(problem.profit[ranges[i]]) -
                     static_cast<double>(multipliers[i]));
  }
  double level = std::numeric_limits<double>::infinity();
  for (std::size_t wet_before = 0;;) {
    auto water = static_cast<double>(weight);
    double width = 0;
    std::size_t wet = 0;
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const auto cost = static_cast<double>(costs[ranges[i]]);
      const bool is_wet = floors[i] < level * cost;
      water += is_wet ? floors[i] : 0;
      width += is_wet ? cost : 0;
      wet += is_wet ? 1 : 0;
    }
    if (wet == 0 || std::exchange(wet_before, wet) == wet) break;
    level = std::min(level, water / width);
  }
  constexpr double kMostUnits = 0x1p62;  // Over any weight, and safe to convert.
  Units left = weight;
  std::size_t largest = 0;
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const double wanted = level * static_cast<double>(costs[ranges[i]]) - floors[i];
    const Units multiplier = std::min(left, static_cast<Units>(std::clamp(wanted, 0.0, kMostUnits)));
    problem.profit[ranges[i]] += multiplier - std::exchange(multipliers[i], multiplier);
    left -= multiplier;
    largest = multiplier > multipliers[largest] ? i : largest;
  }
  multipliers[largest] += left;
  problem.profit[ranges[largest]] += left;
}

KnapsackBound::KnapsackBound(const Costs& costs, Incumbent& incumbent, WorkCounter& counter,
                             const Tuning& tuning, bool is_root)
    : Bound(incumbent),
      costs_(costs),
      counter_(counter),
      uses_fixing_(tuning.rules.fixing),
      is_root_(is_root),
      fixer_(counter),
      reducer_(counter) {}

bool KnapsackBound::tighten(Subproblem& problem, Units& bound) {
  constexpr Units kLookahead = 5;
  constexpr Units kRootLookahead = 100;
  if (!tighten_with(kLookahead, problem, bound) ||
      (is_root_ && !tighten_with(kRootLookahead, problem, bound)))
    return false;
  problem.budget = problem.range_count();
  return true;
}

bool KnapsackBound::tighten_with(Units lookahead, Subproblem& problem, Units& bound) {
  while (true) {
    if (costs_.room_after(problem.removed) < 0) return false;
    drop_misfits(problem);
    Units last = 0;
    for (bool is_first = true;; is_first = false) {
      for (Index group = 0; group < problem.group_count(); ++group) {
        counter_.tick(3 * problem.ranges_of(group).size());
        refill_by_cost(problem, group, cost_, floors_);
      }
      const Units before = std::exchange(last, price(problem));
      bound = std::min(bound, last);
      if (is_root_) incumbent().bound_rest(bound);
      if (bound < incumbent().needed()) return false;
      if (problem.group_count() == 0 ||
          (!is_first && before - last <= (last - incumbent().needed()) / lookahead))
        break;
    }
    offer_those_that_fit(problem);
    if (fitting_ == problem.range_count() || bound < incumbent().needed()) return false;
    if (!fix(problem, last)) return true;
    compact(problem);
  }
}

void KnapsackBound::compact(Subproblem& problem) {
  problem.budget = problem.range_count();  // The room is what limits a set.
  reducer_.apply(problem, fixings_, spare_);
  std::swap(problem, spare_);
}

void KnapsackBound::drop_misfits(Subproblem& problem) {
  const auto look_up_costs = [&] {
    cost_.clear();
    for (const Index range : problem.origin) cost_.push_back(costs_.of(range));
  };
  room_ = costs_.room_after(problem.removed);
  look_up_costs();
  fixings_.assignments.clear();
  for (const Cost cost : cost_) fixings_.assignments.push_back(assignment_of(cost > room_, cost == 0));
  fixings_.live_groups.clear();
  for (Index group = 0; group < problem.group_count(); ++group) {
    Cost left = room_;
    for (const Index range : problem.ranges_of(group)) left = std::max<Cost>(left - cost_[range], -1);
    if (left >= 0) fixings_.live_groups.push_back(group);
  }
  counter_.tick(problem.size());
  if (fixings_.live_groups.size() == problem.group_count() &&
      std::ranges::count(fixings_.assignments, Assignment::open) == std::ssize(cost_))
    return;
  compact(problem);
  look_up_costs();
}

Units KnapsackBound::price(const Subproblem& problem) {
  constexpr double kRounding = 0x1p-50;  // Outweighs the roundings of a price, of 2^-53 each.
  counter_.tick(8 * problem.range_count() + 1);
  ratio_.resize(problem.range_count());
  order_.resize(problem.range_count());
  std::iota(order_.begin(), order_.end(), Index{0});
  for (const Index range : order_)
    ratio_[range] = static_cast<double>(problem.profit[range]) / static_cast<double>(cost_[range]);

  // Halving finds the first that does not fit, without a sort.
  Cost room = room_;
  auto first = order_.begin();
  for (auto end = order_.end(); first != end;) {
    const auto middle = first + (end - first) / 2;
    std::nth_element(first, middle, end, [&](Index a, Index b) {
      return ratio_[a] != ratio_[b] ? ratio_[a] > ratio_[b] : a < b;
    });
    const Cost left = std::accumulate(first, middle + 1, room, [&](Cost rest, Index range) {
      return std::max<Cost>(rest - cost_[range], -1);
    });
    if (left >= 0) {
      room = left;
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  fitting_ = static_cast<std::size_t>(first - order_.begin());

  const double rate = first == order_.end() ? 0 : ratio_[*first];
  Units bound =
      problem.gained + static_cast<Units>(std::ceil(rate * static_cast<double>(room_) * (1 + kRounding)));
  price_.resize(problem.range_count());
  for (Index range = 0; range < problem.range_count(); ++range) {
    price_[range] = static_cast<Units>(rate * static_cast<double>(cost_[range]) * (1 - kRounding));
    bound += std::max<Units>(0, problem.profit[range] - price_[range]);
  }
  return bound;
}

void KnapsackBound::offer_those_that_fit(const Subproblem& problem) {
  const std::span taken = std::span(order_).first(fitting_);
  std::vector<char> is_taken(problem.range_count());
  Units value = problem.gained;
  for (const Index range : taken) {
    is_taken[range] = 1;
    value += problem.own[range];
  }
  for (Index group = 0; group < problem.group_count(); ++group) {
    if (problem.is_exposed(group, [&](Index range) { return is_taken[range] != 0; }))
      value += problem.weight[group];
  }
  counter_.tick(problem.group_count());
  incumbent().offer(value, [&] { return problem.removed_with(taken); });
}

bool KnapsackBound::fix(Subproblem& problem, Units bound) {
  constexpr double kShrink = 0.85;
  for (Index range = 0; range < problem.range_count(); ++range) problem.profit[range] -= price_[range];
  fixer_.fix(problem, {.value = bound}, uses_fixing_ ? incumbent().needed() : 0, fixings_);
  for (Index range = 0; range < problem.range_count(); ++range) problem.profit[range] += price_[range];
  const auto open = static_cast<double>(std::ranges::count(fixings_.assignments, Assignment::open));
  return std::ranges::count(fixings_.assignments, Assignment::removed) > 0 ||
         open < kShrink * problem.range_count() ||
         static_cast<double>(fixings_.live_groups.size()) < kShrink * problem.group_count();
}

Index KnapsackBound::split(Subproblem& problem, Subproblem& child) {
  Index range = fixer_.branching_range();
  if (fixings_.live_groups.empty() || fixings_.assignments[range] != Assignment::open)
    range = order_[fitting_];
  const Index origin = problem.origin[range];
  problem.budget = problem.range_count();
  fixings_.assignments[range] = Assignment::removed;
  reducer_.apply(problem, fixings_, child);
  fixings_.assignments[range] = Assignment::kept;
  compact(problem);
  return origin;
}

}  // namespace maxexposure::solver

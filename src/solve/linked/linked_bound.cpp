#include "solve/linked/linked_bound.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

namespace maxexposure::solver {

bool LinkedBound::tighten(Subproblem& problem, Units& bound) {
  while (!solve_outright(problem) && descend(problem, bound)) {
    // No lag and no lead is over the whole of the bound and the profits.
    constexpr Units kNoFixing = Units{1} << 62U;
    const bool is_decisive = fixer_.fix(problem, rules_.fixing ? slack_of(problem) : kNoFixing, fixings_);
    if (!is_decisive) {
      // Blocks cost several times as much, so they wait until the groups' own shares have done what they can.
      if (problem.linked.has_blocks || !rules_.blocks || !Blocks::suit(problem.linked)) return true;
      problem.linked.has_blocks = true;
    }
    reducer_.apply(problem, fixings_, spare_);
    std::swap(problem, spare_);
  }
  return false;
}

Index LinkedBound::split(Subproblem& problem, Subproblem& child) {
  const Index cause = fixer_.branching_cause(problem, fixings_);
  const Index origin = problem.origin[cause];
  fixings_.assignments[cause] = Assignment::removed;
  reducer_.apply(problem, fixings_, child);
  fixings_.assignments[cause] = Assignment::kept;
  reducer_.apply(problem, fixings_, spare_);
  std::swap(problem, spare_);
  return origin;
}

void LinkedBound::apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
                        WorkCounter& /*counter*/) {
  reducer_.apply(parent, fixings, child);
}

bool LinkedBound::solve_outright(Subproblem& problem) {
  incumbent().offer(problem.gained, [&] { return problem.removed; });
  if (problem.range_count() == 0) return true;
  if (problem.budget == 1) {
    offer_best_cause(problem);
    return true;
  }
  if (problem.costs != nullptr || (!problem.linked.groups.empty() && problem.range_count() > problem.budget))
    return false;
  std::ranges::fill(problem.linked.fractions, 0);
  descent_.start(problem);
  offer_rounded(problem);
  return true;
}

/// Sweeps while that closes a good part of what stands between the bound and pruning.
bool LinkedBound::descend(Subproblem& problem, Units& bound) {
  constexpr Units kLeastPart = 10;
  descent_.start(problem);
  if (!lower(problem, bound)) return false;
  Units least = descent_.knapsack().bound;
  int stalls_left = (is_root_ ? 3 : 1) * (problem.linked.has_blocks ? 2 : 1);
  while (stalls_left > 0) {
    descent_.sweep(problem);
    if (!lower(problem, bound)) return false;
    if (is_root_ && rules_.local_search) offer_rounded(problem);
    const Units gain = least - descent_.knapsack().bound;
    least = std::min(least, descent_.knapsack().bound);
    if (gain <= std::max<Units>(0, slack_of(problem) / kLeastPart)) --stalls_left;
  }
  descent_.finish(problem);
  if (!is_root_ && rules_.local_search) offer_rounded(problem);
  return lower(problem, bound);
}

bool LinkedBound::lower(const Subproblem& problem, Units& bound) {
  const Units shares = descent_.knapsack().bound;
  if (shares < problem.linked.coarse(bound - problem.gained))
    bound = problem.gained + (shares << problem.linked.coarseness);
  if (is_root_) incumbent().bound_rest(bound);
  return bound >= incumbent().needed();
}

Units LinkedBound::slack_of(const Subproblem& problem) const {
  return descent_.knapsack().bound -
         problem.linked.coarse(std::max<Units>(0, incumbent().needed() - problem.gained));
}

/// Takes the causes that fit, by their fractions and then by their profits.
void LinkedBound::offer_rounded(const Subproblem& problem) {
  const ProfitKnapsack& knapsack = descent_.knapsack();
  counter_.tick(problem.size());
  order_.resize(problem.range_count());
  std::iota(order_.begin(), order_.end(), Index{0});
  // Profits are coarse, and may tie where the causes' own weights do not.
  const auto rank_of = [&](Index cause) {
    return std::tuple(-problem.linked.fractions[cause], -knapsack.profits[cause], -problem.own[cause], cause);
  };
  const auto end = order_.begin() + static_cast<std::ptrdiff_t>(problem.costs == nullptr
                                                                    ? std::min(problem.budget, order_.size())
                                                                    : order_.size());
  std::ranges::partial_sort(order_, end, {}, rank_of);
  order_.erase(end, order_.end());

  is_taken_.assign(problem.range_count(), 0);
  Cost room = knapsack.room;
  Units value = problem.gained;
  for (const Index cause : order_) {
    if (knapsack.costs[cause] > room) continue;
    room -= knapsack.costs[cause];
    is_taken_[cause] = 1;
    value += problem.own[cause];
  }
  std::erase_if(order_, [&](Index cause) { return is_taken_[cause] == 0; });
  incumbent().offer(value + problem.linked.exposed_by(is_taken_),
                    [&] { return problem.removed_with(order_); });
}

void LinkedBound::offer_best_cause(const Subproblem& problem) {
  const LinkedGroups& linked = problem.linked;
  counter_.tick(2 * problem.size());
  std::vector<Units> values = problem.own;
  std::vector<std::int64_t> taken(problem.range_count());
  for (const LinkedGroups::Group& group : linked.groups) {
    for (const LinkedGroups::Pin& pin : linked.pins_of(group)) {
      for (const Index cause : linked.causes_of(pin.supplier)) taken[cause] += pin.supply;
    }
    for (const LinkedGroups::Pin& pin : linked.pins_of(group)) {
      for (const Index cause : linked.causes_of(pin.supplier))
        values[cause] += std::exchange(taken[cause], 0) >= group.threshold ? group.weight : 0;
    }
  }
  const auto best = static_cast<Index>(std::ranges::max_element(values) - values.begin());
  incumbent().offer(problem.gained + values[best], [&] { return problem.removed_with({&best, 1}); });
}

}  // namespace maxexposure::solver

#include "questions/curve/band.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <ranges>
#include <utility>

#include "solve/bounds/fixing.hpp"
#include "solve/core/reduction.hpp"
#include "solve/heuristics/removal.hpp"

namespace maxexposure {

Band::Band(Subproblem problem, std::vector<std::size_t> ks, std::span<Incumbent> incumbents)
    : problem_(std::move(problem)), ks_(std::move(ks)), incumbents_(incumbents) {}

ProfitBound Band::bound_for(std::size_t k) const {
  const auto profit_at = [&](std::size_t rank) {
    return rank < by_profit_.size() ? problem_.profit[by_profit_[rank]] : 0;
  };
  const std::size_t budget = budget_for(k);
  return {.value = problem_.gained + sums_[std::min(budget, by_profit_.size())],
          .last_in = profit_at(std::max<std::size_t>(budget, 1) - 1),
          .first_out = profit_at(budget)};
}

void Band::descend(WorkCounter& counter) {
  DualDescent(counter).sweep(problem_);
  by_profit_ = most_profitable(problem_, problem_.budget + 1, counter);
  sums_.assign(1, 0);
  for (const Index range : by_profit_) sums_.push_back(sums_.back() + problem_.profit[range]);
}

void Band::improve(int sweeps, bool seeks_sets, WorkCounter& counter) {
  for (int sweep = 1; sweep < sweeps; ++sweep) DualDescent(counter).sweep(problem_);
  descend(counter);
  for (const std::size_t k : ks_) incumbents_[k].bound_rest(bound_for(k).value);
  if (seeks_sets) seek_sets(counter);
  std::erase_if(ks_, [&](std::size_t k) { return incumbents_[k].is_settled(); });
}

/// Peels the most profitable ranges down through the budgets, and grows that set back up.
void Band::seek_sets(WorkCounter& counter) {
  const Incidence incidence(problem_, counter);
  Removal removal(problem_, incidence, counter);
  const auto fit = [&](std::size_t k) {
    const std::size_t size = std::min<std::size_t>(budget_for(k), problem_.range_count());
    removal.shrink(size);
    while (removal.members().size() < size) removal.flip(removal.best_outside());
    while (size < problem_.range_count() && removal.swap_if_better()) {
    }
    removal.settle();
    incumbents_[k].offer(removal.value(), [&] { return problem_.removed_with(removal.members()); });
  };
  for (const Index range : most_profitable(problem_, 2 * problem_.budget + 1, counter)) removal.flip(range);
  std::ranges::for_each(std::views::reverse(ks_), fit);
  std::for_each(ks_.begin() + 1, ks_.end(), fit);
}

/// One pass values every such set: a group counts from the rank of its last range on.
void Band::offer_most_profitable(WorkCounter& counter) {
  const auto count = static_cast<Index>(by_profit_.size());
  std::vector<Index> ranks(problem_.range_count(), count);
  std::vector<Units> values(count + 2);
  values[0] = problem_.gained;
  for (Index rank = 0; rank < count; ++rank) {
    ranks[by_profit_[rank]] = rank;
    values[rank + 1] = problem_.own[by_profit_[rank]];
  }
  for (Index group = 0; group < problem_.group_count(); ++group) {
    Index last = 0;
    for (const Index range : problem_.ranges_of(group)) last = std::max(last, ranks[range]);
    values[last + 1] += problem_.weight[group];
  }
  counter.tick(problem_.size() / 4);
  std::partial_sum(values.begin(), values.end(), values.begin());
  for (const std::size_t k : ks_) {
    const std::size_t size = std::min<std::size_t>(budget_for(k), count);
    incumbents_[k].offer(values[size],
                         [&] { return problem_.removed_with(std::span(by_profit_).first(size)); });
  }
}

Fixings Band::fix(std::span<const std::size_t> ks, bool uses_fixing, WorkCounter& counter) const {
  struct Test {
    Units last_in;
    Units slack;
  };
  std::vector<Test> tests;
  Units least_open = std::numeric_limits<Units>::max();
  Units most_open = 0;
  for (const std::size_t k : ks) {
    const ProfitBound bound = bound_for(k);
    const Units slack = bound.value - (uses_fixing ? incumbents_[k].needed() : 0);
    tests.push_back({.last_in = bound.last_in, .slack = slack});
    least_open = std::min(least_open, bound.last_in - slack);
    most_open = std::max(most_open, bound.first_out + slack);
  }
  Fixings fixings;
  fixings.assignments.reserve(problem_.range_count());
  fixings.live_groups.reserve(problem_.group_count());
  for (const Units profit : problem_.profit)
    fixings.assignments.push_back(profit < least_open  ? Assignment::kept
                                  : profit > most_open ? Assignment::removed
                                                       : Assignment::open);
  for (Index group = 0; group < problem_.group_count(); ++group) {
    const auto ranges = problem_.ranges_of(group);
    counter.tick(ranges.size());
    const auto passes = [&](const Test& test) {
      Units left = test.slack;
      for (std::size_t i = 0; i < ranges.size() && left >= 0; ++i)
        left -= std::max<Units>(0, test.last_in - problem_.profit[ranges[i]]);
      return left >= 0;
    };
    if (std::ranges::any_of(std::views::reverse(tests), passes)) fixings.live_groups.push_back(group);
  }
  return fixings;
}

Band Band::reduce(std::span<const std::size_t> ks, Fixings fixings, WorkCounter& counter) const {
  const auto removed = static_cast<std::size_t>(std::ranges::count(fixings.assignments, Assignment::removed));
  while (!ks.empty() && budget_for(ks.front()) < removed) ks = ks.subspan(1);
  if (ks.empty()) return {{}, {}, incumbents_};
  const std::size_t budget = budget_for(ks.back()) - removed;
  std::erase_if(fixings.live_groups, [&](Index group) {
    const auto ranges = problem_.ranges_of(group);
    return ranges.size() > budget &&
           std::cmp_greater(std::ranges::count(ranges, Assignment::open,
                                               [&](Index range) { return fixings.assignments[range]; }),
                            budget);
  });
  Subproblem child;
  Reducer(counter).apply(problem_, fixings, child);
  child.budget = budget;
  return {std::move(child), {ks.begin(), ks.end()}, incumbents_};
}

Band Band::part(std::size_t first, std::size_t count, bool uses_fixing, WorkCounter& counter) const {
  const std::span ks = std::span(ks_).subspan(first, count);
  return reduce(ks, fix(ks, uses_fixing, counter), counter);
}

void Band::branch(bool uses_fixing, std::vector<Band>& waiting, WorkCounter& counter) {
  constexpr int kSweeps = 2;
  constexpr double kShrink = 0.85;
  const auto is_closed = [&](std::size_t k) { return bound_for(k).value < incumbents_[k].needed(); };
  for (int sweep = 1; sweep <= kSweeps && !ks_.empty(); ++sweep) {
    descend(counter);
    if (sweep == kSweeps) offer_most_profitable(counter);
    std::erase_if(ks_, is_closed);
  }
  if (ks_.empty()) return;
  Fixings fixings = fix(ks_, uses_fixing, counter);
  if (budget_for(ks_.back()) < problem_.budget ||
      std::ranges::count(fixings.assignments, Assignment::removed) > 0 ||
      static_cast<double>(fixings.live_groups.size()) < kShrink * problem_.group_count()) {
    waiting.push_back(reduce(ks_, std::move(fixings), counter));
    return;
  }
  // The largest budget chooses the range.
  Fixer fixer(counter);
  Fixings of_largest;
  fixer.fix(problem_, bound_for(ks_.back()), incumbents_[ks_.back()].needed(), of_largest);
  Index range = fixer.branching_range();
  if (of_largest.assignments[range] != Assignment::open) range = by_profit_[0];
  for (const Assignment assignment : {Assignment::kept, Assignment::removed}) {
    fixings.assignments[range] = assignment;
    waiting.push_back(reduce(ks_, fixings, counter));
  }
}

bool Band::explore(Work work, bool uses_fixing, WorkCounter& counter) const {
  std::vector<Band> waiting = {*this};
  for (const Work until = counter.work() + work; !waiting.empty() && counter.work() < until;) {
    Band band = std::move(waiting.back());
    waiting.pop_back();
    band.branch(uses_fixing, waiting, counter);
  }
  if (!waiting.empty()) return false;
  for (const std::size_t k : ks_) incumbents_[k].bound_rest(0);
  return true;
}

}  // namespace maxexposure

#include "planning/band.hpp"

#include <algorithm>
#include <utility>

#include "solve/fixing.hpp"
#include "solve/reduction.hpp"
#include "solve/removal.hpp"

namespace maxexposure {

Band::Band(Subproblem problem, std::vector<std::size_t> ks, std::span<Incumbent> incumbents)
    : problem_(std::move(problem)), ks_(std::move(ks)), incumbents_(incumbents) {}

LoadBound Band::bound_for(std::size_t k) const {
  const auto load_at = [&](std::size_t rank) {
    return rank < by_load_.size() ? problem_.load[by_load_[rank]] : 0;
  };
  const std::size_t budget = budget_for(k);
  return {.value = problem_.gained + sums_[std::min(budget, by_load_.size())],
          .last_in = load_at(std::max<std::size_t>(budget, 1) - 1),
          .first_out = load_at(budget)};
}

void Band::improve(int sweeps, bool seeks_sets, Watch& watch) {
  Leveller leveller(watch);
  for (int sweep = 0; sweep < sweeps; ++sweep) leveller.sweep(problem_);
  by_load_ = most_loaded(problem_, 2 * problem_.budget + 1, watch);
  sums_.assign(1, 0);
  for (const Index range : by_load_) sums_.push_back(sums_.back() + problem_.load[range]);
  for (const std::size_t k : ks_) incumbents_[k].bound_rest(bound_for(k).value);
  if (seeks_sets) seek_sets(watch);
  std::erase_if(ks_, [&](std::size_t k) { return incumbents_[k].is_settled(); });
}

/// Peels the most loaded ranges down through the budgets, and grows that set back up.
void Band::seek_sets(Watch& watch) {
  const Incidence incidence(problem_, watch);
  Removal removal(problem_, incidence, watch);
  const auto fit = [&](std::size_t k) {
    const std::size_t size = std::min<std::size_t>(budget_for(k), problem_.range_count());
    removal.shrink(size);
    while (removal.members().size() < size) removal.flip(removal.best_outside());
    while (size < problem_.range_count() && removal.swap_if_better()) {
    }
    removal.settle();
    incumbents_[k].offer(removal.value(), [&] { return problem_.removed_with(removal.members()); });
  };
  for (const Index range : by_load_) removal.flip(range);
  std::for_each(ks_.rbegin(), ks_.rend(), fit);
  std::for_each(ks_.begin() + 1, ks_.end(), fit);
}

Band Band::part(std::size_t first, std::size_t count, bool uses_fixing, Watch& watch) const {
  struct Test {
    LoadBound bound;
    Units slack;
  };
  const std::span ks = std::span(ks_).subspan(first, count);
  std::vector<Test> tests;
  for (const std::size_t k : ks) {
    const LoadBound bound = bound_for(k);
    tests.push_back({.bound = bound, .slack = bound.value - (uses_fixing ? incumbents_[k].needed() : 0)});
  }
  Units least_open = tests[0].bound.last_in;
  Units most_open = 0;
  for (const auto& [bound, slack] : tests) {
    least_open = std::min(least_open, bound.last_in - slack);
    most_open = std::max(most_open, bound.first_out + slack);
  }

  Verdict verdict;
  std::size_t budget = budget_for(ks.back());
  for (const Units load : problem_.load) {
    verdict.fates.push_back(load < least_open ? Fate::kept : load > most_open ? Fate::removed : Fate::open);
    budget -= verdict.fates.back() == Fate::removed ? 1 : 0;
  }
  for (Index group = 0; group < problem_.group_count(); ++group) {
    const auto ranges = problem_.ranges_of(group);
    watch.tick(ranges.size());
    std::size_t open = 0;
    for (const Index range : ranges)
      open += verdict.fates[range] == Fate::open ? 1 : verdict.fates[range] == Fate::kept ? budget + 1 : 0;
    const auto passes = [&](const Test& test) {
      Units left = test.slack;
      for (std::size_t i = 0; i < ranges.size() && left >= 0; ++i)
        left -= std::max<Units>(0, test.bound.last_in - problem_.load[ranges[i]]);
      return left >= 0;
    };
    if (open <= budget && std::any_of(tests.rbegin(), tests.rend(), passes))
      verdict.live_groups.push_back(group);
  }
  Subproblem child;
  Reducer(watch).apply(problem_, verdict, child);
  child.budget = budget;
  return {std::move(child), {ks.begin(), ks.end()}, incumbents_};
}

}  // namespace maxexposure

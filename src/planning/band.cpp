#include "planning/band.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <ranges>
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

void Band::level(Watch& watch) {
  Leveller(watch).sweep(problem_);
  by_load_ = most_loaded(problem_, problem_.budget + 1, watch);
  sums_.assign(1, 0);
  for (const Index range : by_load_) sums_.push_back(sums_.back() + problem_.load[range]);
}

void Band::improve(int sweeps, bool seeks_sets, Watch& watch) {
  for (int sweep = 1; sweep < sweeps; ++sweep) Leveller(watch).sweep(problem_);
  level(watch);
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
  for (const Index range : most_loaded(problem_, 2 * problem_.budget + 1, watch)) removal.flip(range);
  std::ranges::for_each(std::views::reverse(ks_), fit);
  std::for_each(ks_.begin() + 1, ks_.end(), fit);
}

/// One pass values every such set: a group counts from the rank of its last range on.
void Band::offer_most_loaded(Watch& watch) {
  const auto count = static_cast<Index>(by_load_.size());
  std::vector<Index> ranks(problem_.range_count(), count);
  std::vector<Units> values(count + 2);
  values[0] = problem_.gained;
  for (Index rank = 0; rank < count; ++rank) {
    ranks[by_load_[rank]] = rank;
    values[rank + 1] = problem_.own[by_load_[rank]];
  }
  for (Index group = 0; group < problem_.group_count(); ++group) {
    Index last = 0;
    for (const Index range : problem_.ranges_of(group)) last = std::max(last, ranks[range]);
    values[last + 1] += problem_.weight[group];
  }
  watch.tick(problem_.size() / 4);
  std::partial_sum(values.begin(), values.end(), values.begin());
  for (const std::size_t k : ks_) {
    const std::size_t size = std::min<std::size_t>(budget_for(k), count);
    incumbents_[k].offer(values[size],
                         [&] { return problem_.removed_with(std::span(by_load_).first(size)); });
  }
}

Verdict Band::judge(std::span<const std::size_t> ks, bool uses_fixing, Watch& watch) const {
  struct Test {
    Units last_in;
    Units slack;
  };
  std::vector<Test> tests;
  Units least_open = std::numeric_limits<Units>::max();
  Units most_open = 0;
  for (const std::size_t k : ks) {
    const LoadBound bound = bound_for(k);
    const Units slack = bound.value - (uses_fixing ? incumbents_[k].needed() : 0);
    tests.push_back({.last_in = bound.last_in, .slack = slack});
    least_open = std::min(least_open, bound.last_in - slack);
    most_open = std::max(most_open, bound.first_out + slack);
  }
  Verdict verdict;
  verdict.fates.reserve(problem_.range_count());
  verdict.live_groups.reserve(problem_.group_count());
  for (const Units load : problem_.load)
    verdict.fates.push_back(load < least_open ? Fate::kept : load > most_open ? Fate::removed : Fate::open);
  for (Index group = 0; group < problem_.group_count(); ++group) {
    const auto ranges = problem_.ranges_of(group);
    watch.tick(ranges.size());
    const auto passes = [&](const Test& test) {
      Units left = test.slack;
      for (std::size_t i = 0; i < ranges.size() && left >= 0; ++i)
        left -= std::max<Units>(0, test.last_in - problem_.load[ranges[i]]);
      return left >= 0;
    };
    if (std::ranges::any_of(std::views::reverse(tests), passes)) verdict.live_groups.push_back(group);
  }
  return verdict;
}

Band Band::reduce(std::span<const std::size_t> ks, Verdict verdict, Watch& watch) const {
  const auto removed = static_cast<std::size_t>(std::ranges::count(verdict.fates, Fate::removed));
  while (!ks.empty() && budget_for(ks.front()) < removed) ks = ks.subspan(1);
  if (ks.empty()) return {{}, {}, incumbents_};
  const std::size_t budget = budget_for(ks.back()) - removed;
  std::erase_if(verdict.live_groups, [&](Index group) {
    const auto ranges = problem_.ranges_of(group);
    return ranges.size() > budget &&
           std::cmp_greater(
               std::ranges::count(ranges, Fate::open, [&](Index range) { return verdict.fates[range]; }),
               budget);
  });
  Subproblem child;
  Reducer(watch).apply(problem_, verdict, child);
  child.budget = budget;
  return {std::move(child), {ks.begin(), ks.end()}, incumbents_};
}

Band Band::part(std::size_t first, std::size_t count, bool uses_fixing, Watch& watch) const {
  const std::span ks = std::span(ks_).subspan(first, count);
  return reduce(ks, judge(ks, uses_fixing, watch), watch);
}

void Band::branch(bool uses_fixing, std::vector<Band>& waiting, Watch& watch) {
  constexpr int kSweeps = 2;
  constexpr double kShrink = 0.85;
  const auto is_closed = [&](std::size_t k) { return bound_for(k).value < incumbents_[k].needed(); };
  for (int sweep = 1; sweep <= kSweeps && !ks_.empty(); ++sweep) {
    level(watch);
    if (sweep == kSweeps) offer_most_loaded(watch);
    std::erase_if(ks_, is_closed);
  }
  if (ks_.empty()) return;
  Verdict verdict = judge(ks_, uses_fixing, watch);
  if (budget_for(ks_.back()) < problem_.budget || std::ranges::count(verdict.fates, Fate::removed) > 0 ||
      static_cast<double>(verdict.live_groups.size()) < kShrink * problem_.group_count()) {
    waiting.push_back(reduce(ks_, std::move(verdict), watch));
    return;
  }
  // The largest budget chooses the range.
  Fixer fixer(watch);
  Verdict of_largest;
  fixer.judge(problem_, bound_for(ks_.back()), incumbents_[ks_.back()].needed(), of_largest);
  Index range = fixer.branching_range();
  if (of_largest.fates[range] != Fate::open) range = by_load_[0];
  for (const Fate fate : {Fate::kept, Fate::removed}) {
    verdict.fates[range] = fate;
    waiting.push_back(reduce(ks_, verdict, watch));
  }
}

bool Band::explore(Work work, bool uses_fixing, Watch& watch) const {
  std::vector<Band> waiting = {*this};
  for (const Work until = watch.work() + work; !waiting.empty() && watch.work() < until;) {
    Band band = std::move(waiting.back());
    waiting.pop_back();
    band.branch(uses_fixing, waiting, watch);
  }
  if (!waiting.empty()) return false;
  for (const std::size_t k : ks_) incumbents_[k].bound_rest(0);
  return true;
}

}  // namespace maxexposure

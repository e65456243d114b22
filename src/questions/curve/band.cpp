#include "questions/curve/band.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <numeric>
#include <ranges>
#include <utility>

#include "solve/core/reduction.hpp"
#include "solve/core/search.hpp"
#include "solve/heuristics/removal.hpp"

namespace maxexposure::solver {
namespace {

struct Budgets : BoundState {
  std::vector<std::size_t> ks;
};

std::size_t left_of(std::size_t k, const Subproblem& band) { return k - band.removed.size(); }

/// The band that the fixings leave for these budgets.
Subproblem reduced(const Subproblem& band, std::span<const std::size_t> ks, Fixings fixings,
                   WorkCounter& counter) {
  const auto removed = static_cast<std::size_t>(std::ranges::count(fixings.assignments, Assignment::removed));
  while (!ks.empty() && left_of(ks.front(), band) < removed) ks = ks.subspan(1);
  Subproblem child;
  if (!ks.empty()) {
    const std::size_t budget = left_of(ks.back(), band) - removed;
    const auto assignment_of = [&](Index range) { return fixings.assignments[range]; };
    std::erase_if(fixings.live_groups, [&](Index group) {
      const auto ranges = band.ranges_of(group);
      return ranges.size() > budget &&
             std::cmp_greater(std::ranges::count(ranges, Assignment::open, assignment_of), budget);
    });
    Reducer(counter).apply(band, fixings, child);
    child.budget = budget;
  }
  set_budgets(child, {ks.begin(), ks.end()});
  return child;
}

}  // namespace

const std::vector<std::size_t>& budgets_of(const Subproblem& band) {
  return dynamic_cast<const Budgets&>(*band.state).ks;
}

void set_budgets(Subproblem& band, std::vector<std::size_t> ks) {
  auto budgets = std::make_shared<Budgets>();
  budgets->ks = std::move(ks);
  band.state = std::move(budgets);
}

BandBound::BandBound(std::span<Incumbent> incumbents, WorkCounter& counter, const Tuning& tuning)
    : Bound(incumbents.back()),
      incumbents_(incumbents),
      counter_(counter),
      uses_fixing_(tuning.rules.fixing),
      descent_(counter) {}

Units BandBound::value_of(const Subproblem& band, std::span<const Index> set) const {
  const auto is_in_set = [&](Index range) { return std::ranges::binary_search(set, range); };
  const bool fits = std::ranges::binary_search(budgets_of(band), set.size()) &&
                    band.removed.size() + std::ranges::count_if(band.origin, is_in_set) <= set.size();
  return fits ? band.value_of(set) : -1;
}

Units BandBound::cutoff_for(std::span<const Index> set) const { return incumbents_[set.size()].needed(); }

ProfitBound BandBound::bound_for(const Subproblem& band, std::size_t k) const {
  const auto profit_at = [&](std::size_t rank) {
    return rank < by_profit_.size() ? band.profit[by_profit_[rank]] : 0;
  };
  const std::size_t budget = left_of(k, band);
  return {.value = band.gained + sums_[std::min(budget, by_profit_.size())],
          .last_in = profit_at(std::max<std::size_t>(budget, 1) - 1),
          .first_out = profit_at(budget)};
}

void BandBound::descend(Subproblem& band) {
  descent_.sweep(band);
  by_profit_ = most_profitable(band, band.budget + 1, counter_);
  sums_.assign(1, 0);
  for (const Index range : by_profit_) sums_.push_back(sums_.back() + band.profit[range]);
}

void BandBound::improve(Subproblem& band, int sweeps, bool seeks_sets) {
  std::vector<std::size_t> ks = budgets_of(band);
  if (ks.empty()) return;
  for (int sweep = 1; sweep < sweeps; ++sweep) descent_.sweep(band);
  descend(band);
  for (const std::size_t k : ks) incumbents_[k].bound_rest(bound_for(band, k).value);
  if (seeks_sets) seek_sets(band);
  std::erase_if(ks, [&](std::size_t k) { return incumbents_[k].is_settled(); });
  set_budgets(band, std::move(ks));
}

/// Peels the most profitable ranges down through the budgets, and grows that set back up.
void BandBound::seek_sets(const Subproblem& band) {
  const Incidence incidence(band, counter_);
  Removal removal(band, incidence, counter_);
  const auto fit = [&](std::size_t k) {
    const std::size_t size = std::min<std::size_t>(left_of(k, band), band.range_count());
    removal.shrink(size);
    while (removal.members().size() < size) removal.flip(removal.best_outside());
    while (size < band.range_count() && removal.swap_if_better()) {
    }
    removal.settle();
    incumbents_[k].offer(removal.value(), [&] { return band.removed_with(removal.members()); });
  };
  for (const Index range : most_profitable(band, 2 * band.budget + 1, counter_)) removal.flip(range);
  const std::vector<std::size_t>& ks = budgets_of(band);
  std::ranges::for_each(std::views::reverse(ks), fit);
  std::for_each(ks.begin() + 1, ks.end(), fit);
}

/// One pass values every such set: a group counts from the rank of its last range on.
void BandBound::offer_most_profitable(const Subproblem& band, std::span<const std::size_t> ks) {
  const auto count = static_cast<Index>(by_profit_.size());
  std::vector<Index> ranks(band.range_count(), count);
  std::vector<Units> values(count + 2);
  values[0] = band.gained;
  for (Index rank = 0; rank < count; ++rank) {
    ranks[by_profit_[rank]] = rank;
    values[rank + 1] = band.own[by_profit_[rank]];
  }
  for (Index group = 0; group < band.group_count(); ++group) {
    Index last = 0;
    for (const Index range : band.ranges_of(group)) last = std::max(last, ranks[range]);
    values[last + 1] += band.weight[group];
  }
  counter_.tick(band.size() / 4);
  std::partial_sum(values.begin(), values.end(), values.begin());
  for (const std::size_t k : ks) {
    const std::size_t size = std::min<std::size_t>(left_of(k, band), count);
    incumbents_[k].offer(values[size], [&] { return band.removed_with(std::span(by_profit_).first(size)); });
  }
}

Fixings BandBound::fix(const Subproblem& band, std::span<const std::size_t> ks, WorkCounter& counter) const {
  struct Test {
    Units last_in;
    Units slack;
  };
  std::vector<Test> tests;
  Units least_open = std::numeric_limits<Units>::max();
  Units most_open = 0;
  for (const std::size_t k : ks) {
    const ProfitBound bound = bound_for(band, k);
    const Units slack = bound.value - (uses_fixing_ ? incumbents_[k].needed() : 0);
    tests.push_back({.last_in = bound.last_in, .slack = slack});
    least_open = std::min(least_open, bound.last_in - slack);
    most_open = std::max(most_open, bound.first_out + slack);
  }
  Fixings fixings;
  fixings.assignments.reserve(band.range_count());
  fixings.live_groups.reserve(band.group_count());
  for (const Units profit : band.profit)
    fixings.assignments.push_back(assignment_of(profit < least_open, most_open < profit));
  for (Index group = 0; group < band.group_count(); ++group) {
    const auto ranges = band.ranges_of(group);
    counter.tick(ranges.size());
    const auto passes = [&](const Test& test) {
      Units left = test.slack;
      for (std::size_t i = 0; i < ranges.size() && left >= 0; ++i)
        left -= std::max<Units>(0, test.last_in - band.profit[ranges[i]]);
      return left >= 0;
    };
    if (std::ranges::any_of(std::views::reverse(tests), passes)) fixings.live_groups.push_back(group);
  }
  return fixings;
}

Subproblem BandBound::part(const Subproblem& band, std::span<const std::size_t> ks,
                           WorkCounter& counter) const {
  return reduced(band, ks, fix(band, ks, counter), counter);
}

// Each budget has a bound of its own, so the node's one bound stays as it is.
bool BandBound::tighten(Subproblem& band, Units& /*bound*/) {
  constexpr int kSweeps = 2;
  constexpr double kShrink = 0.85;
  while (true) {
    std::vector<std::size_t> ks = budgets_of(band);
    // A subproblem that was made again from the root has all of the root's.
    std::erase_if(ks, [&](std::size_t k) { return k < band.removed.size(); });
    for (int sweep = 1; sweep <= kSweeps && !ks.empty(); ++sweep) {
      descend(band);
      if (sweep == kSweeps) offer_most_profitable(band, ks);
      std::erase_if(ks, [&](std::size_t k) { return bound_for(band, k).value < incumbents_[k].needed(); });
    }
    if (ks.empty()) return false;
    fixings_ = fix(band, ks, counter_);
    if (left_of(ks.back(), band) == band.budget &&
        std::ranges::count(fixings_.assignments, Assignment::removed) == 0 &&
        static_cast<double>(fixings_.live_groups.size()) >= kShrink * band.group_count()) {
      set_budgets(band, std::move(ks));
      return true;
    }
    band = reduced(band, ks, std::exchange(fixings_, {}), counter_);
  }
}

/// The largest budget chooses the range.
Index BandBound::split(Subproblem& band, Subproblem& child) {
  const std::vector<std::size_t>& ks = budgets_of(band);
  Fixer fixer(counter_);
  Fixings of_largest;
  fixer.fix(band, bound_for(band, ks.back()), incumbents_[ks.back()].needed(), of_largest);
  Index range = fixer.branching_range();
  if (of_largest.assignments[range] != Assignment::open) range = by_profit_[0];
  const Index origin = band.origin[range];
  fixings_.assignments[range] = Assignment::removed;
  child = reduced(band, ks, fixings_, counter_);
  fixings_.assignments[range] = Assignment::kept;
  band = reduced(band, ks, fixings_, counter_);
  return origin;
}

bool explore(const Subproblem& band, std::span<Incumbent> incumbents, Work work, Clock& clock,
             const Tuning& tuning) {
  const std::vector<std::size_t>& ks = budgets_of(band);
  const MakeBound make_bound = [&](Incumbent&, WorkCounter& counter) {
    return std::make_unique<BandBound>(incumbents, counter, tuning);
  };
  // The search's own incumbent stays empty, and closes nothing.
  Search search(band, make_bound, incumbents[ks.back()].exact_above(0), clock, tuning,
                tuning.stack_bytes / 4);
  search.start({.bound = std::numeric_limits<Units>::max(), .problem = band});
  for (search.allow(work); search.depth() > 0 && search.has_time();) search.step();
  if (search.depth() > 0) return false;
  for (const std::size_t k : ks) incumbents[k].bound_rest(0);
  return true;
}

}  // namespace maxexposure::solver

#include "solve/heuristics/local_search.hpp"

#include <algorithm>

#include "solve/bounds/lagrangian.hpp"

namespace maxexposure::solver {

LocalSearch::LocalSearch(const Subproblem& problem, const Incidence& incidence, Incumbent& incumbent,
                         WorkCounter& counter, std::uint64_t seed)
    : problem_(problem),
      incumbent_(incumbent),
      counter_(counter),
      random_(seed),
      removal_(problem, incidence, counter),
      by_profit_(most_profitable(problem, problem.range_count(), counter)) {
  // Each range that is peeled costs a look at all the others.
  const std::size_t affordable = problem.size() / problem.budget;
  peel_from(problem.budget);
  peel_from(problem.budget + std::min(problem.budget, affordable));
  if (affordable > problem.budget) peel_from(problem.budget + std::min(3 * problem.budget, affordable));
  if (removal_.value() < incumbent.value()) go_back_to_best();
}

void LocalSearch::run(Work work) {
  const Work end = counter_.work() + work;
  while (counter_.work() < end && !incumbent_.is_settled()) move();
}

void LocalSearch::start_anew() {
  if (problem_.group_count() == 0) return;
  while (!removal_.members().empty()) removal_.flip(removal_.members().back());
  removal_.settle();
  const auto ranges = problem_.ranges_of(static_cast<Index>(random_.below(problem_.group_count())));
  for (const Index range : ranges) removal_.flip(range);
  removal_.add_groups_near(ranges[0], problem_.budget, random_);
  while (removal_.members().size() < problem_.budget) removal_.flip(removal_.best_outside());
  descend(0);
}

void LocalSearch::peel_from(std::size_t count) {
  const Units before = removal_.value();
  removal_.settle();
  for (std::size_t i = 0; i < std::min(count, by_profit_.size()); ++i) {
    if (!removal_.has(by_profit_[i])) removal_.flip(by_profit_[i]);
  }
  descend(before);
}

/// Fixing may have ruled out some of the set's ranges.
void LocalSearch::resume(std::vector<Index> removed) {
  std::ranges::sort(removed);
  const Units before = removal_.value();
  removal_.settle();
  for (Index range = 0; range < problem_.range_count(); ++range) {
    if (removal_.has(range) != std::ranges::binary_search(removed, problem_.origin[range]))
      removal_.flip(range);
  }
  while (removal_.members().size() < problem_.budget) removal_.flip(removal_.best_outside());
  descend(before);
}

void LocalSearch::descend(Units before) {
  removal_.shrink(problem_.budget);
  swap_while_better();
  if (removal_.value() < before) removal_.undo();
}

void LocalSearch::move() {
  constexpr double kHeat = 0.2;
  const Units before = removal_.value();
  removal_.settle();
  Index range = removal_.members()[random_.below(removal_.members().size())];
  if (random_.below(2) == 0) {
    // Each doubling of the rank is about as likely, so rich places are tried most, and none is left out.
    std::size_t reach = std::min(2 * problem_.budget, by_profit_.size());
    while (reach < by_profit_.size() && random_.below(3) != 0) reach = std::min(2 * reach, by_profit_.size());
    range = by_profit_[random_.below(reach)];
  }
  removal_.add_groups_near(range, 1 + random_.below(1 + random_.below(problem_.budget)), random_);
  removal_.shrink(problem_.budget, random_.below(4) != 0 ? removal_.change_count() : 0);
  swap_while_better();

  const double mean_worth =
      static_cast<double>(before - problem_.gained) / static_cast<double>(problem_.budget);
  const double allowed = kHeat * mean_worth * random_.fraction() * random_.fraction();
  if (static_cast<double>(before - removal_.value()) > allowed) removal_.undo();
}

void LocalSearch::swap_while_better() {
  do {
    incumbent_.offer(removal_.value(), [&] { return problem_.removed_with(removal_.members()); });
  } while (removal_.swap_if_better());
}

}  // namespace maxexposure::solver

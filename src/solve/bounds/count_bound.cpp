#include "solve/bounds/count_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace maxexposure {

bool CountBound::tighten(Subproblem& problem, Units& bound) {
  const Units watched = debug_.value_in(problem);
  while (true) {
    const ProfitBound last = descend(problem, bound);
    DebugSolution::check("the profit bound", watched, incumbent_.needed(), last.value);
    if (bound < incumbent_.needed()) return false;
    if (problem.group_count() == 0 || problem.range_count() <= problem.budget) {
      const std::vector<Index> best = most_profitable(problem, problem.budget, counter_);
      Units value = std::accumulate(problem.weight.begin(), problem.weight.end(), problem.gained);
      for (const Index range : best) value += problem.own[range];
      incumbent_.offer(value, [&] { return problem.removed_with(best); });
      return false;
    }
    // With nothing needed the slack is the whole bound, and the fixings are empty.
    fixer_.fix(problem, last, uses_fixing_ ? incumbent_.needed() : 0, fixings_);
    if (!fixer_.is_decisive()) return true;
    reducer_.apply(problem, fixings_, spare_);
    std::swap(problem, spare_);
    DebugSolution::check("fixing", watched, incumbent_.needed(), debug_.value_in(problem));
  }
}

/// Sweeps while that closes a good part of what stands between the bound and pruning.
ProfitBound CountBound::descend(Subproblem& problem, Units& bound) {
  constexpr Units kLeastPart = 5;
  Units before = bound;
  for (bool is_first = true;; is_first = false) {
    const ProfitBound swept = descent_.sweep(problem);
    bound = std::min(bound, swept.value);
    if (is_root_) incumbent_.bound_rest(bound);
    const Units slack = swept.value - incumbent_.needed();
    if (slack < 0 || problem.group_count() == 0) return swept;
    if (!is_first && before - swept.value <= slack / kLeastPart) return swept;
    before = swept.value;
  }
}

Index CountBound::split(Subproblem& problem, Subproblem& child) {
  const Units watched = debug_.value_in(problem);
  const Index range = fixer_.branching_range();
  const Index origin = problem.origin[range];
  fixings_.assignments[range] = Assignment::removed;
  reducer_.apply(problem, fixings_, child);
  fixings_.assignments[range] = Assignment::kept;
  reducer_.apply(problem, fixings_, spare_);
  std::swap(problem, spare_);
  DebugSolution::check("branching", watched, incumbent_.needed(),
                       std::max(debug_.value_in(problem), debug_.value_in(child)));
  return origin;
}

}  // namespace maxexposure

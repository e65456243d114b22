#include "solve/tightening.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace maxexposure {

bool Tightener::tighten(Subproblem& problem, Units& bound) {
  const Units watched = sentinel_.value_in(problem);
  while (true) {
    const LoadBound last = level(problem, bound);
    Sentinel::check("the load bound", watched, incumbent_.needed(), last.value);
    if (bound < incumbent_.needed()) return false;
    if (problem.group_count() == 0 || problem.range_count() <= problem.budget) {
      const std::vector<Index> best = most_loaded(problem, problem.budget, watch_);
      Units value = std::accumulate(problem.weight.begin(), problem.weight.end(), problem.gained);
      for (const Index range : best) value += problem.own[range];
      incumbent_.offer(value, [&] { return problem.removed_with(best); });
      return false;
    }
    // With nothing needed the slack is the whole bound, and the verdict fixes nothing.
    fixer_.judge(problem, last, uses_fixing_ ? incumbent_.needed() : 0, verdict_);
    if (!fixer_.is_decisive()) return true;
    reducer_.apply(problem, verdict_, spare_);
    std::swap(problem, spare_);
    Sentinel::check("fixing", watched, incumbent_.needed(), sentinel_.value_in(problem));
  }
}

/// Sweeps while that closes a good part of what stands between the bound and pruning.
LoadBound Tightener::level(Subproblem& problem, Units& bound) {
  constexpr Units kLeastPart = 5;
  Units before = bound;
  for (bool is_first = true;; is_first = false) {
    const LoadBound swept = leveller_.sweep(problem);
    bound = std::min(bound, swept.value);
    if (is_root_) incumbent_.bound_rest(bound);
    const Units slack = swept.value - incumbent_.needed();
    if (slack < 0 || problem.group_count() == 0) return swept;
    if (!is_first && before - swept.value <= slack / kLeastPart) return swept;
    before = swept.value;
  }
}

Index Tightener::split(Subproblem& problem, Subproblem& child) {
  const Units watched = sentinel_.value_in(problem);
  const Index range = fixer_.branching_range();
  const Index origin = problem.origin[range];
  verdict_.fates[range] = Fate::removed;
  reducer_.apply(problem, verdict_, child);
  verdict_.fates[range] = Fate::kept;
  reducer_.apply(problem, verdict_, spare_);
  std::swap(problem, spare_);
  Sentinel::check("branching", watched, incumbent_.needed(),
                  std::max(sentinel_.value_in(problem), sentinel_.value_in(child)));
  return origin;
}

}  // namespace maxexposure

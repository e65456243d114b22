#include "solve/bounds/count_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace maxexposure::solver {
namespace {

/// On the ranges within a tenth of the last profit that counts. Those may stay uneven by a 50th of it, or by
/// less if all of a set's together would then make up half of the gap to pruning.
Focus focus_for(Units last_in, Units gap, std::size_t budget) {
  const Units harmless = std::max<Units>(0, gap) / static_cast<Units>(2 * (budget + 1));
  return {.rich = last_in - last_in / 10, .tolerance = std::min(last_in / 50, harmless)};
}

}  // namespace

bool CountBound::tighten(Subproblem& problem, Units& bound) {
  while (true) {
    const ProfitBound last = descend(problem, bound);
    if (bound < incumbent().needed()) return false;
    if (problem.group_count() == 0 || problem.range_count() <= problem.budget) {
      const std::vector<Index> best = most_profitable(problem, problem.budget, counter_);
      Units value = std::accumulate(problem.weight.begin(), problem.weight.end(), problem.gained);
      for (const Index range : best) value += problem.own[range];
      incumbent().offer(value, [&] { return problem.removed_with(best); });
      return false;
    }
    // With nothing needed the slack is the whole bound, and the fixings are empty.
    fixer_.fix(problem, last, uses_fixing_ ? incumbent().needed() : 0, fixings_);
    if (!fixer_.is_decisive()) return true;
    reducer_.apply(problem, fixings_, spare_);
    std::swap(problem, spare_);
  }
}

/// Sweeps while that closes a good part of what stands between the bound and pruning.
ProfitBound CountBound::descend(Subproblem& problem, Units& bound) {
  constexpr Units kLeastPart = 5;
  for (ProfitBound before = descent_.estimate(problem);;) {
    const Units gap = std::min(before.value, bound) - incumbent().needed();
    const ProfitBound swept = descent_.sweep(problem, focus_for(before.last_in, gap, problem.budget));
    bound = std::min(bound, swept.value);
    if (is_root_) incumbent().bound_rest(bound);
    const Units slack = swept.value - incumbent().needed();
    if (slack < 0 || problem.group_count() == 0 || before.value - swept.value <= slack / kLeastPart)
      return swept;
    before = swept;
  }
}

Index CountBound::split(Subproblem& problem, Subproblem& child) {
  return split_on(fixer_.branching_range(), problem, child);
}

Index CountBound::split_by(Subproblem& problem, Subproblem& child, const std::function<float(Index)>& score) {
  Index best = fixer_.branching_range();
  for (Index range = 0; range < problem.range_count(); ++range) {
    if (fixings_.assignments[range] == Assignment::open && score(range) > score(best)) best = range;
  }
  return split_on(best, problem, child);
}

Index CountBound::split_on(Index range, Subproblem& problem, Subproblem& child) {
  const Index origin = problem.origin[range];
  fixings_.assignments[range] = Assignment::removed;
  reducer_.apply(problem, fixings_, child);
  fixings_.assignments[range] = Assignment::kept;
  reducer_.apply(problem, fixings_, spare_);
  std::swap(problem, spare_);
  return origin;
}

}  // namespace maxexposure::solver

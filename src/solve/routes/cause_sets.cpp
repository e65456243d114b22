#include "solve/routes/cause_sets.hpp"

#include <algorithm>
#include <iterator>

#include "model/dependency_graph.hpp"

namespace maxexposure::solver {

CauseSets::CauseSets(const Network& network, const SolveOptions& options, const Costs* costs,
                     WorkCounter& counter) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, options.protected_ranges);
  const DependencyGraph links(coverage, options.protected_ranges);
  DependencyWalk walk(links);
  std::vector<std::vector<Index>> causes(coverage.range_count());
  for (Index range = 0; range < coverage.range_count() && options.k > 0; ++range) {
    const bool fits = costs == nullptr || costs->of(range) <= costs->budget();
    if (!network.is_losable(range) || is_protected[range] != 0 || !fits) continue;
    choices_.push_back(range);
    const std::span taken = walk.with_dependants(range);
    for (const Index each : taken) causes[each].push_back(range);
    counter.tick(taken.size());
  }
  sets_.intern({});
  for (const std::vector<Index>& own : causes) of_range_.push_back(sets_.intern(own));
}

Index CauseSets::united(Index a, Index b) {
  if (includes(a, b)) return a;
  scratch_.clear();
  std::ranges::set_union(sets_[a], sets_[b], std::back_inserter(scratch_));
  return sets_.intern(scratch_);
}

bool CauseSets::includes(Index whole, Index part) const {
  return whole == part || std::ranges::includes(sets_[whole], sets_[part]);
}

}  // namespace maxexposure::solver

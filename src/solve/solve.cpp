// The two general solvers, put together from the parts beside this file.
#include "maxexposure/solve.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "solve/loads.hpp"
#include "solve/local_search.hpp"
#include "solve/portfolio.hpp"
#include "solve/quest.hpp"
#include "solve/quick_bound.hpp"
#include "solve/run.hpp"
#include "solve/tuning.hpp"

namespace maxexposure {

Result solve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning,
             const Quest& quest) {
  const auto method = [&](Subproblem root, Incumbent& incumbent, Watch& watch) {
    const Scale& scale = incumbent.scale();
    incumbent.aim(scale.least_units_for(quest.least),
                  quest.enough ? scale.least_units_for(*quest.enough) : std::numeric_limits<Units>::max());
    incumbent.offer(root.value_of(quest.start),
                    [&] { return std::vector(quest.start.begin(), quest.start.end()); });
    if (tuning.rules.local_search || quest.is_quick) {
      const Incidence incidence(root, watch);
      LocalSearch(root, incidence, incumbent, watch, options.seed).run(root.size() / 2);
    }
    if (quest.is_quick) return;
    watch.clock().end_grace();
    if (incumbent.is_settled()) return;
    prove(std::move(root), incumbent, watch,
          {.tuning = tuning, .threads = options.threads, .seed = options.seed});
  };
  return run_method("exact", coverage, options, method,
                    {.look_interval = tuning.look_interval, .clock = quest.clock});
}

Result solve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning) {
  return solve(coverage, options, tuning, {});
}

Result solve(const Coverage& coverage, const SolveOptions& options) { return solve(coverage, options, {}); }

double quick_bound(const Coverage& coverage, const SolveOptions& options) {
  const Result result = run_method("", coverage, options, [](const Subproblem&, Incumbent&, Watch&) {});
  return result.upper_bound.value_or(coverage.total_weight());
}

Result local_search(const Coverage& coverage, const SolveOptions& options) {
  constexpr int kSweeps = 10;
  constexpr std::uint64_t kPasses = 100;
  constexpr std::uint64_t kWorkPerRemoval = 200'000;
  const auto method = [&](Subproblem root, Incumbent& incumbent, Watch& watch) {
    Leveller leveller(watch);
    for (int sweep = 0; sweep < kSweeps; ++sweep) incumbent.bound_rest(leveller.sweep(root).value);
    const Incidence incidence(root, watch);
    LocalSearch search(root, incidence, incumbent, watch, options.seed);
    watch.clock().end_grace();
    search.run(kPasses * root.size() +
               kWorkPerRemoval * std::min<std::uint64_t>(root.budget, root.size() / 100));
  };
  return run_method("local-search", coverage, options, method);
}

}  // namespace maxexposure

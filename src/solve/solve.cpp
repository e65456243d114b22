// The two general solvers, put together from the parts beside this file.
#include "maxexposure/solve.hpp"

#include <algorithm>
#include <utility>

#include "solve/loads.hpp"
#include "solve/local_search.hpp"
#include "solve/portfolio.hpp"
#include "solve/quick_bound.hpp"
#include "solve/run.hpp"
#include "solve/tuning.hpp"

namespace maxexposure {

Result solve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning) {
  const auto method = [&](Subproblem root, Incumbent& incumbent, Watch& watch) {
    if (tuning.rules.local_search) {
      const Incidence incidence(root, watch);
      LocalSearch(root, incidence, incumbent, watch, options.seed).run(root.size() / 2);
    }
    watch.clock().end_grace();
    prove(std::move(root), incumbent, watch,
          {.tuning = tuning, .threads = options.threads, .seed = options.seed});
  };
  return run_method("exact", coverage, options, method, tuning.look_interval);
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

// The two general solvers, put together from the parts beside this file.
#include "maxexposure/solve.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "solve/local_search.hpp"
#include "solve/quick_bound.hpp"
#include "solve/run.hpp"
#include "solve/search.hpp"
#include "solve/tuning.hpp"

namespace maxexposure {

Result solve(const Coverage& coverage, const SolveOptions& options, const Tuning& tuning) {
  const auto method = [&](Subproblem root, Incumbent& incumbent, Watch& watch) {
    const std::uint64_t pass = root.size();
    if (tuning.local_search) LocalSearch(root, incumbent, watch, options.seed).run(pass / 2);
    watch.end_grace();
    Search search(std::move(root), incumbent, watch, tuning);

    // A long search gives a fixed part of its work to the local search, since a better set prunes more.
    const std::uint64_t turn = 30 * search.root().size() + 1;
    std::optional<LocalSearch> local;
    while (!incumbent.is_settled()) {
      search.run(turn);
      if (!tuning.local_search || incumbent.is_settled()) continue;
      if (!local) local.emplace(search.root(), incumbent, watch, options.seed);
      local->run(turn / 8);
    }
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
    LocalSearch search(root, incumbent, watch, options.seed);
    watch.end_grace();
    search.run(kPasses * root.size() +
               kWorkPerRemoval * std::min<std::uint64_t>(root.budget, root.size() / 100));
  };
  return run_method("local-search", coverage, options, method);
}

}  // namespace maxexposure

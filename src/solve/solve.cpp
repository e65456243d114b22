// The two general solvers, put together from the parts beside this file.
#include "maxexposure/solve.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "solve/bounds/lagrangian.hpp"
#include "solve/core/tuning.hpp"
#include "solve/heuristics/local_search.hpp"
#include "solve/linked/linked_bound.hpp"
#include "solve/linked/linked_search.hpp"
#include "solve/portfolio.hpp"
#include "solve/presolve.hpp"
#include "solve/quick_bound.hpp"
#include "solve/routes/solve_by_routes.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver {
namespace {

/// A bound and a fair set for a linked root, with about this many passes of annealing.
void search_briefly(Subproblem root, Incumbent& incumbent, WorkCounter& counter, std::uint64_t seed,
                    Work passes) {
  Units bound = incumbent.bound();
  const bool is_open = LinkedBound(incumbent, counter, {}, true).tighten(root, bound);
  counter.clock().end_grace();
  if (!is_open) return incumbent.bound_rest(0);
  search_linked(root, incumbent, counter, seed, passes * root.size());
}

}  // namespace

Result solve(const Network& network, const SolveOptions& options, const Tuning& tuning,
             const SubsolveOptions& subsolve) {
  if (network.fragile_roads() != nullptr) return solve_by_routes(network, options, tuning, subsolve);
  const bool presolves = subsolve.costs == nullptr && !subsolve.is_quick && tuning.rules.local_search;
  const auto method = [&](Subproblem root, Incumbent& incumbent, WorkCounter& counter) {
    const Scale& scale = incumbent.scale();
    incumbent.aim(scale.least_units_for(subsolve.cutoff), subsolve.enough
                                                              ? scale.least_units_for(*subsolve.enough)
                                                              : std::numeric_limits<Units>::max());
    if (root.is_linked && subsolve.is_quick) {
      constexpr Work kQuickPasses = 4;
      return search_briefly(std::move(root), incumbent, counter, options.seed, kQuickPasses);
    }
    if (!root.is_linked && presolves) {
      presolve(root, incumbent, counter, tuning, options.seed);
    } else if (!root.is_linked && root.costs == nullptr && subsolve.is_quick) {
      const Incidence incidence(root, counter);
      LocalSearch(root, incidence, incumbent, counter, options.seed).run(root.size() / 2);
    }
    if (subsolve.is_quick) return;
    counter.clock().end_grace();
    if (incumbent.is_settled()) return;
    prove(std::move(root), incumbent, counter,
          {.tuning = tuning, .threads = options.threads, .seed = options.seed});
  };
  Result found = run_method("exact", network, options, method,
                            {.tuning = tuning,
                             .clock = subsolve.clock,
                             .counter = subsolve.counter,
                             .costs = subsolve.costs,
                             .start = subsolve.start,
                             .sweeps = presolves ? 0 : RunOptions().sweeps});
  // In rounded units, a set may seem enough and fall short.
  const bool falls_short =
      subsolve.enough && !subsolve.is_quick && found.newly_exposed_weight < *subsolve.enough;
  if (falls_short && !was_stopped(found) && !is_within(found, options.gap) &&
      found.upper_bound >= found.already_exposed_weight + subsolve.cutoff)
    return solve(network, options, tuning,
                 {.clock = subsolve.clock,
                  .counter = subsolve.counter,
                  .start = found.removed,
                  .costs = subsolve.costs});
  return found;
}

Result solve(const Network& network, const SolveOptions& options, const Tuning& tuning) {
  return solve(network, options, tuning, {});
}

double quick_bound(const Network& network, const SolveOptions& options) {
  const Result result = run_method("", network, options, [](const Subproblem&, Incumbent&, WorkCounter&) {});
  return result.upper_bound.value_or(network.coverage().total_weight());
}

}  // namespace maxexposure::solver

namespace maxexposure {

Result solve(const Coverage& coverage, const SolveOptions& options) {
  return solver::solve(coverage, options, {});
}

Result local_search(const Coverage& coverage, const SolveOptions& options) {
  using namespace solver;
  if (Network(coverage).fragile_roads() != nullptr) {
    Result found = solve_by_routes(coverage, options, {}, {.is_quick = true});
    found.algorithm = "local-search";
    return found;
  }
  constexpr int kSweeps = 10;
  constexpr std::uint64_t kPasses = 100;
  constexpr std::uint64_t kWorkPerRemoval = 200'000;
  const auto method = [&](Subproblem root, Incumbent& incumbent, WorkCounter& counter) {
    if (root.is_linked) return search_briefly(std::move(root), incumbent, counter, options.seed, kPasses);
    DualDescent descent(counter);
    for (int sweep = 0; sweep < kSweeps; ++sweep) incumbent.bound_rest(descent.sweep(root).value);
    const Incidence incidence(root, counter);
    LocalSearch search(root, incidence, incumbent, counter, options.seed);
    counter.clock().end_grace();
    search.run(kPasses * root.size() +
               kWorkPerRemoval * std::min<std::uint64_t>(root.budget, root.size() / 100));
  };
  return run_method("local-search", coverage, options, method);
}

}  // namespace maxexposure

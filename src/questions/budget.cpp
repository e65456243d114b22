// The worst set within a budget of costs: the set-union knapsack problem.
//
// One worker branches and bounds (knapsack_bound.hpp), and the others look for sets. Each time the work has
// doubled, the root is tightened against the best set, and all starts again on it if that has halved it.
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "questions/tuned.hpp"
#include "solve/core/priced_search.hpp"
#include "solve/heuristics/annealing.hpp"
#include "solve/heuristics/tabu.hpp"
#include "solve/portfolio.hpp"
#include "solve/run.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// Tightens with patience, and gives the incumbent the bound.
bool tighten_root(Subproblem& root, const Costs& costs, Incumbent& incumbent, WorkCounter& counter,
                  const Tuning& tuning) {
  for (const Units patience : {5, 100}) {
    Units bound = incumbent.bound();
    const bool is_open = KnapsackBound(costs, incumbent, counter, tuning).tighten(root, bound, patience);
    incumbent.bound_rest(is_open ? bound : 0);
    if (!is_open) return false;
  }
  root.budget = root.range_count();
  return true;
}

/// Returns a smaller root, or nothing once the incumbent is settled.
std::optional<Subproblem> search(const Subproblem& root, const Costs& costs, Incumbent& incumbent,
                                 WorkCounter& counter, const Setting& setting) {
  const Tuning& tuning = setting.tuning;
  const Pace pace(root, tuning);
  const Incidence incidence(root, counter);
  PricedSearch tree(root, costs, incumbent, counter.clock(), tuning);
  Annealing annealing(root, incidence, costs, incumbent, counter.clock(), setting.seed);
  std::optional<Tabu> tabu;
  if (Tabu::suits(root) || tuning.eager) tabu.emplace(root, costs, incumbent, counter.clock(), setting.seed);
  Subproblem tighter = root;
  const Work start = counter.work();
  for (Work next_try = 0; !incumbent.is_settled(); counter.tick(1)) {
    Round round;
    const auto add = [&](auto& worker, Work work) {
      worker.incumbent = incumbent;
      round.add(worker, work, [&worker] {
        while (worker.has_time() && !worker.incumbent.is_settled()) worker.step();
      });
    };
    const Work work = pace.round_after(counter.work() - start) / 8;
    add(tree, (tabu ? 3 : 4) * work);
    if (tuning.rules.local_search) add(annealing, (tabu ? 1 : 4) * work);
    if (tuning.rules.local_search && tabu) add(*tabu, 4 * work);
    round.run(counter, setting.threads, tuning);

    incumbent.take_from(tree.incumbent);
    incumbent.take_from(annealing.incumbent);
    if (tabu) incumbent.take_from(tabu->incumbent);
    incumbent.bound_rest(tree.incumbent.bound());
    counter.clock().end_grace();
    if (incumbent.is_settled() || counter.work() - start < next_try) continue;
    next_try = 2 * (counter.work() - start);
    if (tighten_root(tighter, costs, incumbent, counter, tuning) && 2 * tighter.size() <= root.size())
      return tighter;
  }
  return std::nullopt;
}

void check(const Coverage& coverage, std::span<const double> costs, double budget,
           const SolveOptions& options) {
  if (!std::isfinite(budget) || budget < 0) throw UsageError("the budget must be zero or more");
  if (options.k > 0) throw UsageError("a budget takes no k");
  if (costs.size() != coverage.range_count())
    throw InputError(fmt::format("{} costs for {} ranges", costs.size(), coverage.range_count()));
  for (std::size_t range = 0; range < costs.size(); ++range) {
    if (!std::isfinite(costs[range]) || costs[range] < 0)
      throw InputError(
          fmt::format("range {}: the cost {} is not a finite number of zero or more", range, costs[range]));
  }
}

Result solve_within(const Coverage& coverage, const Costs& costs, SolveOptions options,
                    const Tuning& tuning) {
  options.k = costs.most_ranges();
  if (costs.only_number_matters()) {
    for (Index range = 0; range < coverage.range_count(); ++range) {
      if (costs.of(range) > costs.budget()) options.protected_ranges.push_back(range);
    }
    return solve(coverage, options, tuning);
  }
  const auto method = [&](Subproblem first, Incumbent& incumbent, WorkCounter& counter) {
    if (!tighten_root(first, costs, incumbent, counter, tuning)) return;
    for (std::optional root = std::move(first); root;)
      root = search(*root, costs, incumbent, counter,
                    {.tuning = tuning, .threads = options.threads, .seed = options.seed});
  };
  const auto fits = [&](std::span<const Index> ranges) { return costs.room_after(ranges) >= 0; };
  return run_method("exact", coverage, options, method,
                    {.look_interval = tuning.look_interval, .admits = fits});
}

}  // namespace

Result solve_budget(const Coverage& coverage, std::span<const double> costs, double budget,
                    const SolveOptions& options, const Tuning& tuning) {
  const Stopwatch stopwatch;
  const std::vector<double> ones(costs.empty() ? coverage.range_count() : 0, 1);
  if (costs.empty()) costs = ones;
  check(coverage, costs, budget, options);
  Result result = solve_within(coverage, Costs(costs, budget), options, tuning);
  Sum cost;
  for (const Index range : result.removed) cost.add(costs[range]);
  result.k = result.removed.size();
  result.budget = budget;
  result.cost = cost.value();
  result.seconds = stopwatch.seconds();
  return result;
}

Result solve_budget(const Coverage& coverage, std::span<const double> costs, double budget,
                    const SolveOptions& options) {
  return solve_budget(coverage, costs, budget, options, {});
}

}  // namespace maxexposure

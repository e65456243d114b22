// The worst set within a budget of costs: the set-union knapsack problem. The exact solver takes the costs as
// its constraint.
#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "questions/tuned.hpp"
#include "solve/portfolio.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"
#include "support/sum.hpp"
#include "support/text.hpp"

namespace maxexposure::solver {
namespace {

Result solve_within(const Network& network, const Costs& costs, SolveOptions options, const Tuning& tuning) {
  options.k = costs.most_ranges();
  // A range that costs too much can still fail with another, so it is not the same as a protected one.
  if (!network.has_causes() && costs.only_number_matters()) {
    for (Index range = 0; range < network.coverage().range_count(); ++range) {
      if (costs.of(range) > costs.budget()) options.protected_ranges.push_back(range);
    }
    return solve(network, options, tuning);
  }
  if (network.fragile_roads() != nullptr) return solve(network, options, tuning, {.costs = &costs});
  const auto method = [&](Subproblem root, Incumbent& incumbent, WorkCounter& counter) {
    prove(std::move(root), incumbent, counter,
          {.tuning = tuning, .threads = options.threads, .seed = options.seed});
  };
  return run_method("exact", network, options, method, {.tuning = tuning, .costs = &costs});
}

}  // namespace

void check_costs(const Coverage& coverage, std::span<const double> costs, double budget,
                 std::span<const std::string> ids) {
  if (!std::isfinite(budget) || budget < 0) throw UsageError("the budget must be zero or more");
  if (costs.size() != coverage.range_count())
    throw InputError(fmt::format("{} costs for {} ranges", costs.size(), coverage.range_count()));
  for (std::size_t range = 0; range < costs.size(); ++range) {
    if (std::isfinite(costs[range]) && costs[range] >= 0) continue;
    const std::string name = ids.empty() ? fmt::format("range {}", range) : in_quotes(ids[range]);
    throw InputError(
        fmt::format("{}: the cost {} is not a finite number of zero or more", name, costs[range]));
  }
}

Result solve_budget(const Network& network, std::span<const double> costs, double budget,
                    const SolveOptions& options, const Tuning& tuning) {
  const Coverage& coverage = network.coverage();
  const Stopwatch stopwatch;
  const std::vector<double> ones(costs.empty() ? coverage.range_count() : 0, 1);
  if (costs.empty()) costs = ones;
  check_costs(coverage, costs, budget);
  if (options.k > 0) throw UsageError("a budget takes no k");
  Result result = solve_within(network, Costs(costs, budget), options, tuning);
  Sum cost;
  for (const Index range : result.removed) cost.add(costs[range]);
  result.k = result.removed.size();
  result.budget = budget;
  result.cost = cost.value();
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Result solve_budget(const Coverage& coverage, std::span<const double> costs, double budget,
                    const SolveOptions& options) {
  return solver::solve_budget(coverage, costs, budget, options, {});
}

}  // namespace maxexposure

#include "solve/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "solve/loads.hpp"

namespace maxexposure {
namespace {

constexpr double kPromisedTolerance = 1e-9;

double upper_bound(const Coverage& coverage, const std::optional<Incumbent>& incumbent) {
  if (!incumbent) return coverage.total_weight();
  const double newly = incumbent->scale().weight_at_most(incumbent->bound());
  double bound = coverage.already_exposed_weight() + newly;
  // A subnormal sum is exact, and one step up from it can be more than the promised tolerance.
  if (!coverage.has_whole_weights() && newly > 0 && std::isnormal(bound)) {
    bound = std::nextafter(bound, std::numeric_limits<double>::infinity());
  }
  return std::min(bound, coverage.total_weight());
}

void start(Root root, Incumbent& incumbent, Watch& watch, const Method& method) {
  Subproblem& problem = root.problem;
  if (problem.range_count() <= problem.budget) {
    incumbent.offer(root.total, [&] { return problem.origin; });
    return;
  }
  Leveller leveller(watch);
  for (int sweep = 0; sweep < 2; ++sweep) incumbent.bound_rest(leveller.sweep(problem).value);
  method(std::move(problem), incumbent, watch);
}

}  // namespace

void validate(const SolveOptions& options) {
  if (options.time_limit && (std::isnan(*options.time_limit) || *options.time_limit < 0)) {
    throw UsageError("the time limit must be zero or more seconds");
  }
  if (!std::isfinite(options.gap) || options.gap < 0)
    throw UsageError("the gap must be a fraction of zero or more");
}

Result run_method(std::string_view algorithm, const Coverage& coverage, const SolveOptions& options,
                  const Method& method, std::uint64_t look_interval) {
  validate(options);
  const Stopwatch stopwatch;
  std::optional<Incumbent> incumbent;
  const auto report = [&] {
    if (!options.on_progress) return;
    const double newly = incumbent ? incumbent->scale().weight_of(incumbent->value()) : 0;
    options.on_progress({.exposed_weight = coverage.already_exposed_weight() + newly,
                         .upper_bound = upper_bound(coverage, incumbent),
                         .seconds = stopwatch.seconds()});
  };
  Clock clock(options, report, look_interval);
  Watch watch(clock);

  Status status = Status::approximate;
  try {
    Root root = make_root(coverage, options.k, watch);
    incumbent.emplace(root.scale, options.gap, root.total);
    start(std::move(root), *incumbent, watch, method);
    if (incumbent->is_settled() && options.gap > 0) status = Status::gap_limit;
  } catch (const Stopped& stopped) {
    status = stopped.status;
  }

  Result result = evaluate_needed(coverage, incumbent ? incumbent->removed() : std::vector<Index>{});
  result.algorithm = algorithm;
  result.k = options.k;
  result.upper_bound = std::max(upper_bound(coverage, incumbent), result.exposed_weight);
  // A proof in units counts only if the recount in weights bears it out.
  const double tolerance = coverage.has_whole_weights() ? 0 : kPromisedTolerance;
  const bool is_met = *result.upper_bound <= result.exposed_weight * (1 + tolerance);
  result.status = incumbent && incumbent->is_proved() && is_met ? Status::optimal : status;
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace maxexposure

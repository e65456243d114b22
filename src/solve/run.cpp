#include "solve/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "maxexposure/errors.hpp"
#include "model/precision.hpp"
#include "model/recount.hpp"
#include "solve/bounds/lagrangian.hpp"

namespace maxexposure::solver {
namespace {

double upper_bound(const Coverage& coverage, const Incumbent& incumbent) {
  const double newly = incumbent.scale().weight_at_most(incumbent.bound());
  double bound = coverage.already_exposed_weight() + newly;
  // A subnormal sum is exact, and one step up from it can be more than the promised tolerance.
  if (!coverage.has_whole_weights() && newly > 0 && std::isnormal(bound)) {
    bound = std::nextafter(bound, std::numeric_limits<double>::infinity());
  }
  return std::min(bound, coverage.total_weight());
}

}  // namespace

void validate(const SolveOptions& options) {
  if (options.time_limit && (std::isnan(*options.time_limit) || *options.time_limit < 0)) {
    throw UsageError("the time limit must be zero or more seconds");
  }
  if (!std::isfinite(options.gap) || options.gap < 0)
    throw UsageError("the gap must be a fraction of zero or more");
}

Progress progress_of(const Coverage& coverage, const Incumbent& incumbent) {
  return {.lower_bound = coverage.already_exposed_weight() + incumbent.scale().weight_of(incumbent.value()),
          .upper_bound = upper_bound(coverage, incumbent)};
}

void conclude(Result& recount, const Coverage& coverage, const Incumbent& incumbent, Status status) {
  const double bound = std::max(upper_bound(coverage, incumbent), recount.exposed_weight);
  recount.upper_bound = bound;
  // A proof in units counts only if the recount in weights bears it out.
  const bool is_met = bound <= recount.exposed_weight * (1 + tolerance_of(coverage));
  recount.status = incumbent.is_proved() && is_met ? Status::optimal : status;
}

Result run_method(std::string_view algorithm, const PlainNetwork& network, const SolveOptions& options,
                  const Method& method, const RunOptions& how) {
  validate(options);
  const Coverage& coverage = network.coverage();
  const Stopwatch stopwatch;
  std::optional<Incumbent> incumbent;
  const auto report = [&] {
    if (!options.on_progress) return;
    Progress progress{.lower_bound = coverage.already_exposed_weight(),
                      .upper_bound = coverage.total_weight()};
    if (incumbent) progress = progress_of(coverage, *incumbent);
    progress.seconds = stopwatch.seconds();
    options.on_progress(progress);
  };
  Clock clock(options, report, how.look_interval);
  WorkCounter own(how.clock != nullptr ? *how.clock : clock);
  WorkCounter& counter = how.counter != nullptr ? *how.counter : own;

  Status status = Status::approximate;
  try {
    Root root = make_root(network, options, counter, how.costs);
    incumbent.emplace(root.scale, options.gap, root.total);
    if (how.costs == nullptr && root.problem.range_count() <= root.problem.budget) {
      incumbent->offer(root.total, [&] { return root.problem.origin; });
    } else {
      DualDescent descent(counter);
      for (int sweep = 0; sweep < 2; ++sweep) incumbent->bound_rest(descent.sweep(root.problem).value);
      method(std::move(root.problem), *incumbent, counter);
    }
    if (incumbent->is_settled() && options.gap > 0) status = Status::gap_limit;
  } catch (const Stopped& stopped) {
    status = stopped.status;
  }

  Result result = evaluate_needed(network, incumbent ? incumbent->removed() : std::vector<Index>{});
  result.algorithm = algorithm;
  result.k = options.k;
  result.upper_bound = coverage.total_weight();
  result.status = status;
  if (incumbent) conclude(result, coverage, *incumbent, status);
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace maxexposure::solver

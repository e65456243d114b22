#include "solve/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "maxexposure/errors.hpp"
#include "model/precision.hpp"
#include "model/recount.hpp"
#include "platform/parallel.hpp"
#include "solve/bounds/lagrangian.hpp"
#include "solve/linked/linked_root.hpp"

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

/// A linked root may lack the set's ranges, where others would do as well. So the set is weighed by the rule.
Units start_value(const Network& network, const SolveOptions& options, const Root& root,
                  std::span<const Index> start) {
  if (network.is_plain() || start.empty()) return root.problem.value_of(start);
  const std::vector<char> is_protected = flags_of(network.coverage(), options.protected_ranges);
  const auto is_barred = [&](Index range) { return is_protected[range] != 0 || !network.is_losable(range); };
  if (start.size() > options.k || std::ranges::any_of(start, is_barred)) return -1;
  Units value = 0;
  for (const Index group :
       exposure_of(network, {.removed = start, .protected_ranges = options.protected_ranges}).newly) {
    const double weight = network.coverage().weight_of(group);
    if (weight > 0) value += root.scale.units_of(weight);
  }
  return value;
}

void improve(Root root, int sweeps, const Method& method, Incumbent& incumbent, WorkCounter& counter) {
  Subproblem& problem = root.problem;
  if (problem.costs == nullptr && problem.range_count() <= problem.budget)
    return incumbent.offer(root.total, [&] { return problem.origin; });
  DualDescent descent(counter);
  for (int sweep = 0; sweep < sweeps && !problem.is_linked; ++sweep)
    incumbent.bound_rest(descent.sweep(problem).value);
  method(std::move(problem), incumbent, counter);
}

/// Whether the search has ended with a bound of so few units that their rounding may be past the tolerance.
bool is_too_coarse(const Coverage& coverage, const Incumbent& incumbent) {
  // Each group is off by a unit at most, and 2^-32 is a quarter of the tolerance.
  constexpr unsigned kFineBits = 32;
  return incumbent.scale().tolerance() > 0 && incumbent.is_settled() && incumbent.bound() > 0 &&
         std::cmp_less(incumbent.bound() >> kFineBits, coverage.group_count());
}

}  // namespace

void validate(const SolveOptions& options) {
  if (options.time_limit && (std::isnan(*options.time_limit) || *options.time_limit < 0)) {
    throw UsageError("the time limit must be zero or more seconds");
  }
  if (!std::isfinite(options.gap) || options.gap < 0)
    throw UsageError("the gap must be a fraction of zero or more");
}

void record_search(Result& result, const SolveOptions& options, std::uint64_t nodes) {
  result.seed = options.seed;
  result.threads = thread_count(options.threads);
  result.nodes = nodes;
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

Result run_method(std::string_view algorithm, const Network& network, const SolveOptions& options,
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
  Clock clock(options, report, how.tuning.look_interval);
  WorkCounter own(how.clock != nullptr ? *how.clock : clock);
  WorkCounter& counter = how.counter != nullptr ? *how.counter : own;

  Status status = Status::approximate;
  try {
    // It is not known beforehand which linked groups a set can expose. A light optimum can be lost in the
    // units of much heavier ones, and then gets units of its own.
    double heaviest = std::numeric_limits<double>::infinity();
    std::vector<Index> start(how.start.begin(), how.start.end());
    while (true) {
      Root root = network.is_plain()
                      ? make_root(PlainNetwork(network), options, counter, how.costs)
                      : make_linked_root(network, options, counter, how.costs, how.tuning.rules, heaviest);
      incumbent.emplace(root.scale, options.gap, root.total);
      incumbent->offer(start_value(network, options, root, start), [&] { return start; });
      improve(std::move(root), how.sweeps, method, *incumbent, counter);
      if (network.is_plain() || !is_too_coarse(coverage, *incumbent)) break;
      const double bound = incumbent->scale().weight_at_most(incumbent->bound());
      if (bound > heaviest / 2) break;
      heaviest = bound;
      start = incumbent->removed();
    }
    if (incumbent->is_settled() && options.gap > 0) status = Status::gap_limit;
  } catch (const Stopped& stopped) {
    status = stopped.status;
  }

  Result result = evaluate_needed(network, incumbent ? incumbent->removed() : std::vector<Index>{},
                                  options.protected_ranges);
  result.algorithm = algorithm;
  result.k = options.k;
  result.upper_bound = coverage.total_weight();
  result.status = status;
  if (incumbent) conclude(result, coverage, *incumbent, status);
  if (how.clock == nullptr && how.counter == nullptr) record_search(result, options, own.all_nodes());
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace maxexposure::solver

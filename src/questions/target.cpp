// The fewest ranges that expose a given weight.
//
// More ranges never expose less, so it is enough to find a set that reaches the target and to prove that no
// set of one range fewer does. Quick solves bracket that number. Exact ones then work down from the set, and
// look at nothing under the target. The last solve finds the worst set of the number.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "maxexposure/errors.hpp"
#include "model/precision.hpp"
#include "model/recount.hpp"
#include "questions/tuned.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"
#include "support/percent.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

std::vector<Index> all_that_can_be_lost(const Network& network, const SolveOptions& options) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, options.protected_ranges);
  std::vector<Index> ranges;
  for (Index range = 0; range < coverage.range_count(); ++range) {
    if (is_protected[range] == 0 && network.is_losable(range)) ranges.push_back(range);
  }
  return ranges;
}

/// The loss of all that can be lost. Where the network is not plain, it can take long to find out which of
/// those add nothing, and is seldom of use. So they are still there, and no worth is known.
Result greatest_loss(const Network& network, const SolveOptions& options) {
  const std::vector<Index> all = all_that_can_be_lost(network, options);
  Result most = network.is_plain()
                    ? evaluate_needed(network, all)
                    : evaluate_loss(network, {.removed = all, .protected_ranges = options.protected_ranges},
                                    Worth::unknown);
  most.upper_bound = most.exposed_weight;
  return most;
}

class TargetSearch {
 public:
  TargetSearch(const Network& network, double target, const SolveOptions& options, const Tuning& tuning)
      : network_(network),
        options_(options),
        tuning_(tuning),
        clock_(
            options, [this] { report(); }, tuning.look_interval),
        target_(target),
        least_(network.coverage().has_whole_weights() ? target : target * (1 - kDecimalTolerance)),
        best_(greatest_loss(network, options)) {}

  [[nodiscard]] std::uint64_t nodes() const { return clock_.nodes(); }

  Result run() {
    best_.status = Status::infeasible;
    if (best_.newly_exposed_weight < least_) return finished_best();
    try {
      bracket();
      for (std::size_t stride = 1; fewest_ < best_.k;) {
        const std::size_t k = best_.k - std::min(stride, best_.k - fewest_);
        const bool is_reached = reaches(k, false);
        if (!is_reached) fewest_ = k + 1;
        stride = is_reached ? 2 * stride : 1;
      }
      find_worst();
    } catch (const Stopped& stopped) {
      best_.status = stopped.status;
    }
    Result found = finished_best();
    found.lower_bound = static_cast<double>(fewest_);
    return found;
  }

 private:
  /// If it is still the greatest loss, with only the removals that add something. That may take a moment past
  /// a stop, and no longer.
  [[nodiscard]] Result finished_best() {
    constexpr double kGraceSeconds = 0.1;
    if (best_.worth.empty() || !std::isnan(best_.worth[0])) return best_;
    const Stopwatch since;
    try {
      Result needed = evaluate_needed(network_, best_.removed, options_.protected_ranges, [&] {
        if (since.seconds() > kGraceSeconds) clock_.look();
      });
      needed.upper_bound = best_.upper_bound;
      needed.status = best_.status;
      return needed;
    } catch (const Stopped&) {
      return best_;
    }
  }

  void report() const {
    if (!options_.on_progress) return;
    options_.on_progress({.lower_bound = static_cast<double>(fewest_),
                          .upper_bound = static_cast<double>(best_.k),
                          .seconds = stopwatch_.seconds()});
  }

  /// Doubles, and then halves, as a small k is much the cheapest to try.
  void bracket() {
    for (std::size_t low = 0; low < best_.k;) {
      const std::size_t k = std::min(2 * low, low + (best_.k - low) / 2);
      if (!reaches(k, true)) low = k + 1;
    }
  }

  bool reaches(std::size_t k, bool is_quick) {
    clock_.look();
    options_.k = k;
    const Result found =
        solve(network_, options_, tuning_,
              {.clock = &clock_, .cutoff = is_quick ? 0 : least_, .enough = least_, .is_quick = is_quick});
    const bool is_open = found.upper_bound >= found.already_exposed_weight + least_;
    // A search takes sets within its tolerance for equal, so one that reaches the target may lie behind this.
    const bool ties = !is_quick && is_open && !was_stopped(found) &&
                      found.newly_exposed_weight >= target_ * (1 - tolerance_of(network_.coverage()));
    if (ties) least_ = std::min(least_, found.newly_exposed_weight);
    const bool is_reached = found.newly_exposed_weight >= least_;
    if (!is_reached && !is_open) fewest_ = std::max(fewest_, k + 1);
    if (is_reached) {
      best_ = found;
      best_.k = best_.removed.size();
    }
    pass_on_stop(found);
    return is_reached;
  }

  void find_worst() {
    options_.k = best_.k;
    Result worst = solve(network_, options_, tuning_, {.clock = &clock_, .start = best_.removed});
    best_.status = worst.status;
    // A run that is stopped at once has not taken up its start.
    if (worst.newly_exposed_weight >= least_) best_ = std::move(worst);
  }

  Network network_;
  SolveOptions options_;
  const Tuning& tuning_;
  Stopwatch stopwatch_;
  Clock clock_;
  double target_;
  double least_;            // The weight that counts as reaching it.
  Result best_;             // The smallest set that reaches the target.
  std::size_t fewest_ = 0;  // No smaller set does.
};

}  // namespace

Result solve_target(const Network& network, double target, const SolveOptions& options,
                    const Tuning& tuning) {
  validate(options);
  if (!std::isfinite(target) || target < 0) throw UsageError("the target must be a weight of zero or more");
  if (options.k > 0 || options.gap > 0) throw UsageError("a target takes neither a k nor a gap");
  const Stopwatch stopwatch;
  TargetSearch search(network, target, options, tuning);
  Result result = search.run();
  record_search(result, options, search.nodes());
  result.algorithm = "exact";
  result.target = target;
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace maxexposure::solver

namespace maxexposure {

double percent_of_covered(const Coverage& coverage, double percent) {
  Sum covered;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (!Network(coverage).is_already_exposed(group)) covered.add(coverage.weight_of(group));
  }
  return percent_of(covered.value(), percent);
}

Result solve_target(const Coverage& coverage, double target, const SolveOptions& options) {
  return solver::solve_target(coverage, target, options, {});
}

}  // namespace maxexposure

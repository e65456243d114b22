#include "solve/routes/solve_by_routes.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "model/precision.hpp"
#include "solve/routes/known_routes.hpp"
#include "solve/run.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure::solver {
namespace {

/// Its weights are newly exposed ones.
class RouteRounds {
 public:
  RouteRounds(const Network& network, const SolveOptions& options, const Tuning& tuning,
              const SubsolveOptions& subsolve)
      : network_(network),
        coverage_(network.coverage()),
        options_(options),
        tuning_(tuning),
        subsolve_(subsolve),
        clock_(
            options, [this] { report(bound_); }, tuning.look_interval),
        own_counter_(subsolve.clock != nullptr ? *subsolve.clock : clock_),
        counter_(subsolve.counter != nullptr ? *subsolve.counter : own_counter_) {
    tuning_.debug_solution = {};  // The rounds number their ranges otherwise.
  }

  Result run() {
    Status status = Status::approximate;
    try {
      KnownRoutes known(network_, options_, subsolve_.costs, counter_);
      if (fits(known.choices(), subsolve_.start)) try_loss(known, subsolve_.start);
      go_round(known);
      if (options_.gap > 0 && (is_settled() || !subsolve_.is_quick)) status = Status::gap_limit;
    } catch (const Stopped& stopped) {
      status = stopped.status;
    }
    Result result = evaluate_needed(network_, best_, options_.protected_ranges);
    result.algorithm = "exact";
    result.k = options_.k;
    result.upper_bound = std::max(result.exposed_weight, in_all(bound_));
    const bool is_met = result.upper_bound <= result.exposed_weight * (1 + tolerance_of(coverage_));
    result.status = is_met && bound_ <= value_ * (1 + tolerance_of(coverage_) / 2) ? Status::optimal : status;
    if (is_own_run()) record_search(result, options_, counter_.all_nodes());
    result.seconds = stopwatch_.seconds();
    return result;
  }

 private:
  [[nodiscard]] bool is_own_run() const { return subsolve_.clock == nullptr && subsolve_.counter == nullptr; }

  /// With what is exposed already. The relaxation adds up the weights in another order, hence the margin.
  [[nodiscard]] double in_all(double bound) const {
    const bool is_exact = coverage_.has_whole_weights() || bound == 0;
    const double sum = coverage_.already_exposed_weight() + bound;
    return std::min(is_exact ? sum : sum * (1 + kDecimalError), coverage_.total_weight());
  }

  void report(double bound) const {
    if (!options_.on_progress) return;
    options_.on_progress({.lower_bound = coverage_.already_exposed_weight() + value_,
                          .upper_bound = in_all(std::max(bound, value_)),
                          .seconds = stopwatch_.seconds()});
  }

  [[nodiscard]] bool fits(std::span<const Index> choices, std::span<const Index> set) const {
    return !set.empty() && set.size() <= options_.k && std::ranges::includes(choices, set) &&
           (subsolve_.costs == nullptr || subsolve_.costs->room_after(set) >= 0);
  }

  /// The least weight that counts as more than the best's by this fraction.
  [[nodiscard]] double past_best(double gap) const {
    const double weight = value_ * (1 + std::max(gap, pruning_tolerance_of(coverage_)));
    return coverage_.has_whole_weights() ? std::floor(weight) + 1 : std::nextafter(weight, kAny);
  }
  /// The least that is worth looking for.
  [[nodiscard]] double needed() const { return std::max(past_best(options_.gap), subsolve_.cutoff); }
  [[nodiscard]] bool has_enough(double weight) const {
    return subsolve_.enough && weight >= *subsolve_.enough;
  }
  [[nodiscard]] bool is_settled() const { return bound_ < needed() || has_enough(value_); }

  /// Returns whether the set is the best now.
  bool offer(std::span<const Index> removed, double weight) {
    if (weight < past_best(0) && (weight <= value_ || !has_enough(weight))) return false;
    best_.assign(removed.begin(), removed.end());
    value_ = weight;
    return true;
  }

  /// Returns whether that gave a better set, or new routes.
  bool try_loss(KnownRoutes& known, std::span<const Index> removed) {
    const auto [weight, has_taught] = known.try_loss(removed);
    return offer(removed, weight) || has_taught;
  }

  /// The set of a round that was stopped may still be the best, and one more search is not long.
  void pass_on_stop_of(const Result& found) {
    if (!was_stopped(found)) return;
    if (found.newly_exposed_weight > value_) {
      const Loss loss{.removed = found.removed, .protected_ranges = options_.protected_ranges};
      offer(found.removed, evaluate_loss(network_, loss).newly_exposed_weight);
    }
    throw Stopped(found.status);
  }

  /// A round that is the run's own looks at the time itself, so that its bound can be shown as it falls.
  [[nodiscard]] Result solve_shown(const Coverage& relaxed, SolveOptions options, SubsolveOptions how) const {
    if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - stopwatch_.seconds());
    options.on_progress = [this](const Progress& progress) {
      report(std::min(bound_, progress.upper_bound));
    };
    how.counter = nullptr;
    return solve(relaxed, options, tuning_, how);
  }

  /// Lowers the bound, and returns a result with the true indices.
  Result solve_relaxation(const Coverage& relaxed, bool is_quick) {
    const auto shift = static_cast<Index>(relaxed.first_asset());
    std::vector<Index> start = best_;
    for (Index& each : start) each += shift;
    std::optional<Costs> costs;
    if (subsolve_.costs != nullptr) costs = subsolve_.costs->shifted(shift);
    SolveOptions options = options_;
    options.protected_ranges.clear();  // They are no causes.
    SubsolveOptions how{
        .counter = &counter_, .start = start, .is_quick = is_quick, .costs = costs ? &*costs : nullptr};
    if (!is_quick) {
      how.cutoff = subsolve_.cutoff;
      how.enough = needed();
    }
    Result found = is_own_run() && !is_quick ? solve_shown(relaxed, options, how)
                                             : solve(relaxed, options, tuning_, how);
    clock_.add_nodes(found.nodes.value_or(0));
    bound_ = std::min(bound_, new_bound_of(found));
    for (Index& each : found.removed) each -= shift;
    return found;
  }

  void go_round(KnownRoutes& known) {
    constexpr std::size_t kMostQuickRounds = 8;  // Of a solve that is quick itself.
    bool is_quick = true;
    for (std::size_t round = 0; !is_settled(); ++round) {
      const Result found = solve_relaxation(known.relaxation(), is_quick);
      pass_on_stop_of(found);
      if (is_settled()) return;
      const bool is_news = try_loss(known, found.removed);
      if (!is_news && !is_quick) return;
      if (subsolve_.is_quick && (!is_news || round + 1 == kMostQuickRounds)) return;
      counter_.clock().end_grace();
      is_quick = is_news;
    }
  }

  static constexpr double kAny = std::numeric_limits<double>::infinity();

  Network network_;
  const Coverage& coverage_;
  const SolveOptions& options_;
  Tuning tuning_;
  const SubsolveOptions& subsolve_;
  Stopwatch stopwatch_;
  Clock clock_;
  WorkCounter own_counter_;
  WorkCounter& counter_;

  std::vector<Index> best_;
  double value_ = 0;
  double bound_ = kAny;
};

}  // namespace

Result solve_by_routes(const Network& network, const SolveOptions& options, const Tuning& tuning,
                       const SubsolveOptions& subsolve) {
  validate(options);
  return RouteRounds(network, options, tuning, subsolve).run();
}

}  // namespace maxexposure::solver

// The ranges to protect against an adversary who sees them.
//
// Greedy plans come first, with quick and then with exact attacks, so that a run which is cut short has a
// plan. Attacks with no range in common give a first lower bound: q ranges cannot meet q + 1 of them. Then
// hitting.hpp gets an amount of work for each number of ranges. Where that cannot close the gap, it tries a
// part of the gap, which is far cheaper. The amount grows until all is settled, and the attacks are kept
// throughout.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "questions/fortify/hitting.hpp"
#include "questions/fortify/plans.hpp"
#include "questions/tuned.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver {
namespace {

/// The plan, and the range of its attack that is worth most.
std::vector<Index> extended(const Result& attack) {
  std::vector<Index> plan = attack.protected_ranges;
  plan.push_back(attack.removed[std::ranges::max_element(attack.worth) - attack.worth.begin()]);
  return plan;
}

class Fortifier {
 public:
  Fortifier(const Coverage& coverage, std::size_t q, const SolveOptions& options, const Tuning& tuning)
      : coverage_(coverage),
        q_(q),
        options_(options),
        tuning_(tuning),
        clock_(
            options, [this] { report(); }, tuning.look_interval),
        counter_(clock_),
        attacks_(coverage),
        plans_(coverage, q) {}

  std::vector<Result> run() {
    Status status = options_.gap > 0 ? Status::gap_limit : Status::approximate;
    try {
      protect_greedily(true);
      find_separate_attacks();
      protect_greedily(false);
      for (Work work = 20 * tuning_.worker_work; !try_each_number(work);) work *= 3;
    } catch (const Stopped& stopped) {
      status = stopped.status;
    }
    std::vector<Result> steps;
    for (std::size_t q = 0; q <= q_; ++q) steps.push_back(plans_.conclude(q, status));
    return steps;
  }

 private:
  void report() const {
    if (!options_.on_progress) return;
    options_.on_progress({.lower_bound = coverage_.already_exposed_weight() + plans_.floor(q_),
                          .upper_bound = plans_.best(q_).upper_bound.value_or(0),
                          .seconds = stopwatch_.seconds()});
  }

  /// Keeps the attack, and offers the plan.
  Result attack(std::span<const Index> plan, SubsolveOptions subsolve) {
    clock_.look();
    SolveOptions inner{.k = options_.k,
                       .protected_ranges = options_.protected_ranges,
                       .gap = options_.gap,
                       .threads = options_.threads,
                       .seed = options_.seed};
    inner.protected_ranges.insert(inner.protected_ranges.end(), plan.begin(), plan.end());
    subsolve.clock = &clock_;
    subsolve.start = attacks_.heaviest_against(flags_of(coverage_, inner.protected_ranges));
    Result found = solve(coverage_, inner, tuning_, subsolve);
    found.protected_ranges.assign(plan.begin(), plan.end());
    std::ranges::sort(found.protected_ranges);
    // An attack that was cut short would make its plan look good.
    if (!plan.empty()) pass_on_stop(found);
    attacks_.add(found);
    plans_.offer(found);
    counter_.count(tuning_.worker_work + 100 * coverage_.group_count());  // About what a solve takes.
    if (plan.empty()) plans_.bound_below(0, found.newly_exposed_weight);
    pass_on_stop(found);
    return found;
  }

  void protect_greedily(bool is_quick) {
    for (std::vector<Index> plan; plan.size() <= q_;) {
      const Result worst = attack(plan, {.is_quick = is_quick});
      if (worst.removed.empty()) return;
      plan = extended(worst);
    }
  }

  void find_separate_attacks() {
    std::vector<Index> used;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t q = 0; q <= q_ && least > 0; ++q) {
      const Result found = attack(used, {.is_quick = true});
      least = std::min(least, found.newly_exposed_weight);
      plans_.bound_below(q, least);
      used.insert(used.end(), found.removed.begin(), found.removed.end());
    }
  }

  /// The weight that a plan must stay under to be worth finding, beside the one of this attack.
  [[nodiscard]] double bar_under(const Result& attack) const {
    return std::min(attack.newly_exposed_weight / (1 + tolerance_of(coverage_) / 16),
                    options_.gap > 0 ? new_bound_of(attack) / (1 + options_.gap) : attack.total_weight);
  }

  /// A plan can become the best by its bound alone.
  void prove_best(std::size_t q) {
    if (!is_within(plans_.best(q), options_.gap)) attack(std::vector(plans_.best(q).protected_ranges), {});
  }

  /// Returns whether the search got through `part` of the gap within the work.
  bool close_gap(std::size_t q, double part, Work work) {
    prove_best(q);
    const double floor = plans_.floor(q);
    const double bar = bar_under(plans_.best(q));
    if (floor >= bar) return true;
    const auto adversary = [&](std::span<const Index> plan, double& least) {
      const Result found = attack(plan, {.enough = least});
      if (found.newly_exposed_weight < least) least = bar_under(found);
    };
    const std::optional<double> suffered = Hitting(attacks_, coverage_.range_count(), adversary, counter_)
                                               .run(q, bar - (1 - part) * (bar - floor), work);
    if (suffered) plans_.bound_below(q, *suffered);
    prove_best(q);
    return suffered.has_value();
  }

  /// Returns whether all is settled.
  bool try_each_number(Work work) {
    constexpr int kHalvings = 3;
    bool is_settled = true;
    for (std::size_t q = 0; q <= q_; ++q) {
      if (close_gap(q, 1, work)) continue;
      is_settled = false;
      if (!plans_.best(q - 1).removed.empty()) attack(extended(plans_.best(q - 1)), {});
      for (int halvings = 1; halvings <= kHalvings; ++halvings) {
        if (close_gap(q, std::ldexp(1, -halvings), work / 4)) break;
      }
    }
    return is_settled;
  }

  const Coverage& coverage_;
  std::size_t q_;
  const SolveOptions& options_;
  const Tuning& tuning_;
  Stopwatch stopwatch_;
  Clock clock_;
  WorkCounter counter_;
  Attacks attacks_;
  Plans plans_;
};

}  // namespace

Fortification fortify(const Coverage& coverage, std::size_t q, const SolveOptions& options,
                      const Tuning& tuning) {
  validate(options);
  if (q > kMostSteps)
    throw LimitError(fmt::format("at most {} ranges can be chosen for protection", kMostSteps));
  const Stopwatch stopwatch;
  Fortification found{.steps = Fortifier(coverage, q, options, tuning).run()};
  const double seconds = stopwatch.seconds();
  for (Result& step : found.steps) {
    step.algorithm = "exact";
    step.k = options.k;
    step.seconds = seconds;
  }
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Fortification fortify(const Coverage& coverage, std::size_t q, const SolveOptions& options) {
  return solver::fortify(coverage, q, options, {});
}

}  // namespace maxexposure

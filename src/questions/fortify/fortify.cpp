// What to protect or to build: checks the question, runs the planner, and recounts its plans.
#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>
#include <optional>
#include <ranges>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/recount.hpp"
#include "model/worth.hpp"
#include "platform/parallel.hpp"
#include "questions/fortify/cover_steps.hpp"
#include "questions/fortify/planner.hpp"
#include "questions/tuned.hpp"
#include "solve/run.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

// The game adds the weights up in other groups than the recount does, and so rounds them otherwise. This
// allows for 512 roundings.
constexpr double kRegroupingMargin = 0x1p-44;
constexpr double kNoTimeLimit = 1e300;

void check_plan(const Coverage& coverage, const PlanOptions& plan, const SolveOptions& options) {
  validate(options);
  if (std::ranges::count(std::array{plan.q.has_value(), plan.budget.has_value(), plan.target.has_value()},
                         true) != 1)
    throw UsageError("a plan needs just one of q, a budget and a target");
  if (plan.q > kMostSteps) throw LimitError(fmt::format("at most {} ranges can be chosen", kMostSteps));
  if (plan.target && (!std::isfinite(*plan.target) || *plan.target < 0))
    throw UsageError("the target must be zero or more");
  if (plan.target && options.gap > 0) throw UsageError("a target takes no gap");
  if (plan.budget) check_costs(coverage, plan.costs, *plan.budget);
  if (!plan.budget && !plan.costs.empty()) throw UsageError("the costs of a plan need a budget");
  if (is_any_flagged(plan.sites, flags_of(coverage, options.protected_ranges)))
    throw UsageError("a protected range is also a site that is not built yet; it can be only one of the two");
  for (const Index site : plan.sites) {
    if (coverage.is_asset(site)) throw UsageError("an asset cannot be a site to build");
    if (!Network(coverage).dependants_of(site).empty())
      throw InputError(
          fmt::format("range {} is a site that is not built yet, so nothing can depend on it", site));
  }
}

class Fortifier {
 public:
  Fortifier(const Network& network, const PlanOptions& plan, const SolveOptions& options,
            const Tuning& tuning)
      : network_(network),
        coverage_(network.coverage()),
        plan_(plan),
        game_(network, plan, options),
        clock_(
            options, [this] { report(); }, tuning.look_interval),
        from_{.game = game_,
              .options = options,
              .tuning = tuning,
              .clock = clock_,
              .skip_smaller = plan.skip_smaller},
        plans_(game_, options.gap, plan.target) {
    plans_.end_at(plan.budget ? 1 : plan.q.value_or(0));
  }

  Fortification run() {
    Status unproved = Status::approximate;
    bool is_feasible = true;
    try {
      if (game_.is_covering()) cover_steps(from_, plans_);
      // The covering search can lose a tiny loss in the units of far heavier groups.
      if (!game_.is_covering() || !plans_.is_settled(plans_.last()))
        is_feasible = Planner(from_, plans_).run();
    } catch (const Stopped& stopped) {
      unproved = stopped.status;
    }
    plans_.shorten();
    const std::size_t fewest = plans_.fewest();
    if (!game_.is_monotone()) plans_.end_at(steps_to_show());
    Fortification found{.steps = {}, .sites = plan_.sites, .budget = plan_.budget, .target = plan_.target};
    Outcome best = plans_.best(plans_.last());
    found.worth = trim(best);
    for (std::size_t step = 0; step <= plans_.last(); ++step) {
      const Outcome& own = plans_.best(step);
      const bool is_same = step > 0 && &own == &plans_.best(step - 1);
      const Outcome& trimmed = &own == &plans_.best(plans_.last()) ? best : own;
      found.steps.push_back(is_same ? Result(found.steps.back()) : recount(trimmed));
      conclude_step(found.steps.back(), step, unproved);
      record_search(found.steps.back(), from_.options, clock_.nodes());
    }
    if (plan_.target && !is_feasible) {
      found.steps.back().status = Status::infeasible;
    } else if (plan_.target) {
      found.steps.back().status = has_fewest_choices(best, fewest) ? Status::optimal : unproved;
      found.q_lower_bound = fewest;
    }
    if (plan_.budget) found.cost = cost_of(best.plan);
    return found;
  }

 private:
  /// Where no plan met the target, the search had a step for each candidate.
  [[nodiscard]] std::size_t steps_to_show() const {
    const Outcome& best = plans_.best(plans_.last());
    return plans_.meets_target(best) ? plans_.last() : best.plan.size();
  }

  [[nodiscard]] bool has_fewest_choices(const Outcome& best, std::size_t fewest) const {
    return fewest == plans_.last() && best.is_proved() && plans_.meets_target(best);
  }

  /// That of the plan that was asked for, if all the work that is left is on smaller ones.
  [[nodiscard]] std::optional<Status> early_status() const {
    const std::size_t last = plans_.last();
    const auto is_settled = [&](std::size_t step) { return plans_.is_settled(step); };
    if (plan_.skip_smaller || last == 0 ||
        std::ranges::all_of(std::views::iota(std::size_t{1}, last), is_settled))
      return std::nullopt;
    if (plan_.target ? has_fewest_choices(plans_.best(last), plans_.fewest()) : plans_.is_proved(last))
      return Status::optimal;
    return from_.options.gap > 0 && is_settled(last) ? std::optional(Status::gap_limit) : std::nullopt;
  }

  void report() const {
    if (!from_.options.on_progress) return;
    const double before = coverage_.already_exposed_weight();
    const Outcome& best = plans_.best(plans_.last());
    Progress progress{.lower_bound = before + plans_.lower_bound(plans_.last()),
                      .upper_bound = before + best.bound,
                      .seconds = stopwatch_.seconds(),
                      .plan_status = early_status()};
    if (plan_.target) {
      progress.lower_bound = static_cast<double>(plans_.fewest());
      progress.upper_bound =
          static_cast<double>(plans_.meets_target(best) ? plans_.last() : game_.range_count());
    }
    from_.options.on_progress(progress);
  }

  [[nodiscard]] Result recount(const Outcome& outcome) const {
    std::vector<Index> unbuilt;
    std::ranges::set_difference(plan_.sites, outcome.plan, std::back_inserter(unbuilt));
    const std::vector<Index> safe = game_.safe_under(flags_of(coverage_, outcome.plan));
    const Loss loss{.removed = outcome.attack.ranges, .absent = unbuilt, .protected_ranges = safe};
    Result result = evaluate_loss(network_, loss);
    // Once a plan is trimmed, one removal may fall with another.
    if (std::ranges::count(result.worth, 0) > 0) {
      const std::vector<Index> needed = needed_of(network_, loss, result.worth, nullptr);
      result = evaluate_loss(network_, {.removed = needed, .absent = unbuilt, .protected_ranges = safe});
    }
    result.algorithm = "exact";
    result.k = game_.k();
    result.protected_ranges = outcome.plan;
    // With a target, a loss is only what is newly exposed.
    double bound =
        outcome.bound + (plan_.target ? result.already_exposed_weight : coverage_.already_exposed_weight());
    if (!coverage_.has_whole_weights() && !game_.is_covering()) bound *= 1 + kRegroupingMargin;
    result.upper_bound = std::max(std::min(bound, result.total_weight), result.exposed_weight);
    return result;
  }

  void conclude_step(Result& result, std::size_t step, Status unproved) const {
    const double lower_bound = coverage_.already_exposed_weight() + plans_.lower_bound(step);
    result.lower_bound =
        std::min(lower_bound, plans_.best(step).is_proved() ? result.exposed_weight
                                                            : result.upper_bound.value_or(lower_bound));
    if (from_.options.gap > 0 && plans_.is_settled(step)) unproved = Status::gap_limit;
    result.status = plans_.is_proved(step) ? Status::optimal : unproved;
  }

  [[nodiscard]] double cost_of(const Plan& plan) const {
    Sum cost;
    for (const Index choice : plan) cost.add(plan_.costs[choice]);
    return cost.value();
  }

  /// Each takes a solve. They have a short time of their own, so that a run which was cut short has them too.
  /// `bounds` gets the bound on the loss without each choice.
  [[nodiscard]] std::vector<double> worths_of(const Outcome& best, std::span<double> bounds) {
    constexpr double kSeconds = 0.25;
    if (!best.is_within(from_.options.gap)) return {};
    SolveOptions own{
        .time_limit =
            std::max(0.0, from_.options.time_limit.value_or(kNoTimeLimit) - stopwatch_.seconds()) + kSeconds,
        .stop = from_.options.stop};
    if (own.stop.stop_requested()) own = {.time_limit = kSeconds};
    Clock clock(own, [] {});
    clock.end_grace();
    std::vector<double> worths(best.plan.size());
    const bool is_small = game_.groups().group_count() * worths.size() < from_.tuning.threaded_work / 8;
    try {
      parallel_for(worths.size(), is_small ? 1 : from_.options.threads, [&](std::size_t i) {
        clock.look();
        Plan less = best.plan;
        less.erase(less.begin() + static_cast<std::ptrdiff_t>(i));
        WorkCounter counter(clock);
        const Outcome found = Adversary(game_, from_.options, 1, from_.tuning, counter)
                                  .attack(less, {.start = best.attack.ranges});
        if (found.was_stopped()) throw Stopped(found.status);
        worths[i] = std::max(0.0, found.attack.weight - best.attack.weight);
        bounds[i] = found.bound;
      });
    } catch (const Stopped&) {
      worths.clear();
    }
    return worths;
  }

  /// Takes the choices that are worth nothing out of a plan, one by one, and gives the worths of the rest.
  std::vector<double> trim(Outcome& outcome) {
    const SolveOptions& options = from_.options;
    while (true) {
      std::vector<double> bounds(outcome.plan.size());
      std::vector<double> worths =
          game_.is_covering() ? covering_worths(game_, outcome.plan) : worths_of(outcome, bounds);
      const auto idle = std::ranges::find(worths, 0.0);
      const bool is_late =
          options.stop.stop_requested() || stopwatch_.seconds() >= options.time_limit.value_or(kNoTimeLimit);
      if (idle == worths.end() || is_late || plan_.target || options.gap > 0) return worths;
      const auto place = idle - worths.begin();
      outcome.plan.erase(outcome.plan.begin() + place);
      if (!game_.is_covering()) outcome.bound = std::max(outcome.bound, bounds[place]);
    }
  }

  Network network_;
  const Coverage& coverage_;
  const PlanOptions& plan_;
  Stopwatch stopwatch_;
  Game game_;
  Clock clock_;
  PlanSetting from_;
  Plans plans_;
};

}  // namespace

Fortification make_plan(const Network& network, PlanOptions plan, const SolveOptions& options,
                        const Tuning& tuning) {
  const Coverage& coverage = network.coverage();
  const Stopwatch stopwatch;
  if (plan.budget && plan.costs.empty()) plan.costs.assign(coverage.range_count(), 1);
  plan.sites = sorted_set(plan.sites);
  flags_of(coverage, plan.sites);
  check_plan(coverage, plan, options);
  Fortification found = Fortifier(network, plan, options, tuning).run();
  const double seconds = stopwatch.seconds();
  for (Result& step : found.steps) step.seconds = seconds;
  return found;
}

}  // namespace maxexposure::solver

namespace maxexposure {

Fortification make_plan(const Coverage& coverage, const PlanOptions& plan, const SolveOptions& options) {
  return solver::make_plan(coverage, plan, options, {});
}

Fortification fortify(const Coverage& coverage, std::size_t q, const SolveOptions& options) {
  return make_plan(coverage, {.q = q}, options);
}

}  // namespace maxexposure

#include "questions/curve/steps_in_turn.hpp"

#include <algorithm>
#include <utility>

#include "model/recount.hpp"
#include "solve/run.hpp"
#include "solve/subsolve.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure::solver {
namespace {

double bound_of_step(const Result& step) { return step.upper_bound.value_or(step.total_weight); }

void lower_bound_to(double bound, Result& step) {
  step.upper_bound = std::max(step.exposed_weight, std::min(bound, bound_of_step(step)));
}

/// `to` keeps its bound and its status, and a proved one its set too.
void take_better_set(const Result& from, Result& to) {
  if (to.status == Status::optimal || from.exposed_weight <= to.exposed_weight) return;
  const Result old = std::exchange(to, from);
  to.status = old.status;
  to.upper_bound = std::max(to.exposed_weight, bound_of_step(old));
}

class StepsInTurn {
 public:
  StepsInTurn(const Network& network, const SolveOptions& options, const Tuning& tuning)
      : network_(network),
        options_(options),
        tuning_(tuning),
        clock_(options, [this] { report(); }, tuning.look_interval) {
    Result nothing = evaluate_needed(network, {});
    nothing.status = Status::approximate;
    nothing.upper_bound = nothing.total_weight;
    // Past the number of ranges, nothing changes.
    steps_.assign(std::min(options.k, network.coverage().range_count()) + 1, nothing);
  }

  std::vector<Result> run() {
    try {
      for (const bool is_quick : {true, false}) {
        for (std::size_t k = 0; k < steps_.size(); ++k) improve(k, is_quick);
      }
    } catch (const Stopped& stopped) {
      for (Result& step : steps_) step.status = is_done(step) ? step.status : stopped.status;
    }
    // A set holds for every larger budget, and a bound for every smaller one.
    for (std::size_t k = 1; k < steps_.size(); ++k) take_better_set(steps_[k - 1], steps_[k]);
    for (std::size_t k = steps_.size() - 1; k > 0; --k)
      lower_bound_to(bound_of_step(steps_[k]), steps_[k - 1]);
    for (Result& step : steps_) record_search(step, options_, clock_.nodes());
    return std::move(steps_);
  }

 private:
  static bool is_done(const Result& step) {
    return step.status == Status::optimal || step.status == Status::gap_limit;
  }

  void report() const {
    if (!options_.on_progress) return;
    const Result& step = steps_[options_.k];
    options_.on_progress({.lower_bound = step.exposed_weight,
                          .upper_bound = bound_of_step(step),
                          .k = options_.k,
                          .seconds = stopwatch_.seconds()});
  }

  void improve(std::size_t k, bool is_quick) {
    Result& step = steps_[k];
    if (is_done(step)) return;
    options_.k = k;
    clock_.look();
    if (k > 0) take_better_set(steps_[k - 1], step);
    Result found =
        solve(network_, options_, tuning_, {.clock = &clock_, .start = step.removed, .is_quick = is_quick});
    // A run that is stopped at once has not taken up its start.
    take_better_set(step, found);
    lower_bound_to(bound_of_step(step), found);
    step = std::move(found);
    pass_on_stop(step);
  }

  Network network_;
  SolveOptions options_;  // With the budget that is being searched.
  const Tuning& tuning_;
  Stopwatch stopwatch_;
  Clock clock_;
  std::vector<Result> steps_;
};

}  // namespace

std::vector<Result> steps_in_turn(const Network& network, const SolveOptions& options, const Tuning& tuning) {
  std::vector<Result> steps = StepsInTurn(network, options, tuning).run();
  steps.resize(options.k + 1, Result(steps.back()));
  return steps;
}

}  // namespace maxexposure::solver

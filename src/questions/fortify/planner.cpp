#include "questions/fortify/planner.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "questions/fortify/mixture.hpp"
#include "questions/fortify/regions/regions.hpp"
#include "questions/fortify/swaps.hpp"
#include "questions/fortify/sweeps/sweeps.hpp"
#include "questions/tuned.hpp"

namespace maxexposure::solver {
namespace {

// In workers' work.
constexpr Work kSoloTurn = 400;
constexpr Work kLinkedSoloTurn = 1600;  // No other method proves a game that is not plain.
constexpr Work kFirstSideTurn = 1000;
constexpr Work kLongestRound = 4000;
constexpr Work kLeastSideWork = 300;

/// The remedy that saves most for its cost, of those that fit.
std::optional<Index> best_remedy(const Game& game, const Outcome& outcome, Cost budget) {
  const Cost room = budget - game.cost_of(outcome.plan);
  std::optional<Index> best;
  double best_ratio = 0;
  for (const auto& [choice, worth] : outcome.attack.remedies) {
    const double ratio = worth / std::max(static_cast<double>(game.cost_of(choice)), 0.5);
    if (game.cost_of(choice) > room || (best && ratio <= best_ratio)) continue;
    best = choice;
    best_ratio = ratio;
  }
  return best;
}

}  // namespace

Planner::Planner(const PlanSetting& from, Plans& plans)
    : from_(from),
      game_(from.game),
      tuning_(from.tuning),
      plans_(plans),
      counter_(from.clock),
      adversary_(game_, from.options, from.options.threads, tuning_, counter_),
      hitting_(std::make_unique<Hitting>(from, 1)) {}

bool Planner::run() {
  plan_greedily(true);
  if (!game_.has_candidates() && !game_.has_costs()) find_separate_attacks();
  from_.clock.end_grace();
  const bool is_met = plan_greedily(false);
  if (!is_met && game_.is_monotone()) return false;
  // A plan without some of the greedy choices may meet it. The step that is searched is the one before last.
  if (!is_met) extend_to(game_.candidate_count() + 1);
  plans_.shorten();
  prove_small_steps();
  share_rounds();
  // A plan may meet a target by its bound alone, and then has had no work.
  prove_best(plans_.last());
  return is_met || plans_.fewest() <= game_.candidate_count();
}

void Planner::extend_to(std::size_t step) {
  if (step > kMostSteps)
    throw LimitError(fmt::format("the target needs a plan of over {} choices", kMostSteps));
  if (step > plans_.last()) plans_.end_at(step);
}

void Planner::share_rounds() {
  work_of_step_.resize(plans_.last() + 1);
  last_better_.resize(plans_.last() + 1);
  if (!main_step() && !side_step(0)) return;
  Team main_team = team_around(std::move(hitting_));
  Team side_team = team_around(std::make_unique<Hitting>(from_, 1));
  Work main_work = 0;
  Work side_work = 0;
  // Protection proves all its steps. The other forms give the smaller ones a share of the work.
  const bool proves_all = !plans_.target() && !game_.has_candidates();
  while (true) {
    const std::optional<std::size_t> main = main_step();
    const std::optional<std::size_t> side = side_step(main.value_or(0));
    const Work share = main_work / 8 + (main ? 0 : kLeastSideWork * tuning_.worker_work);
    const bool is_sides_turn = side && (side_work < share || (!main && proves_all));
    if (!is_sides_turn && !main) return;
    const Work before = counter_.work();
    work_on(is_sides_turn ? side.value_or(0) : main.value_or(0), is_sides_turn ? side_team : main_team);
    (is_sides_turn ? side_work : main_work) += counter_.work() - before;
  }
}

Outcome Planner::attack(const Plan& plan, bool is_quick) {
  from_.clock.look();
  const std::vector<char> is_chosen = flags_of(game_.groups(), plan);
  Outcome found = adversary_.attack(
      plan, {.start = hitting_ ? hitting_->attacks().heaviest_against(is_chosen) : std::span<const Index>(),
             .is_quick = is_quick});
  plans_.take(found);
  if (hitting_) hitting_->attacks().add(found.attack);
  return found;
}

bool Planner::plan_greedily(bool is_quick) {
  const std::optional<double> target = plans_.target();
  for (Plan plan;;) {
    const Outcome worst = attack(plan, is_quick);
    if (target ? worst.attack.weight <= *target : plans_.last() == 0) return true;
    const std::optional remedy =
        best_remedy(game_, worst, target ? std::numeric_limits<Cost>::max() : game_.budget(plans_.last()));
    if (worst.attack.remedies.empty() && game_.is_monotone())
      plans_.bound_below(plans_.last(), worst.attack.weight);
    if (!remedy) return !target;
    plan.push_back(*remedy);
    if (target) extend_to(plan.size());
  }
}

/// No q choices meet q + 1 attacks that have no remedy in common.
void Planner::find_separate_attacks() {
  Plan used;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t step = 0; step <= plans_.last() && least > 0; ++step) {
    const Attack found = attack(used, true).attack;
    least = std::min(least, found.weight);
    plans_.bound_below(step, least);
    for (const Attack::Remedy& remedy : found.remedies) used.push_back(remedy.choice);
  }
}

void Planner::prove_best(std::size_t step) {
  if (!plans_.best(step).is_within(from_.options.gap)) attack(Plan(plans_.best(step).plan));
}

void Planner::prove_small_steps() {
  Hitting& hitting = *hitting_;
  const Work turn = game_.is_plain() ? kSoloTurn : kLinkedSoloTurn;
  hitting.allow(tuning_.eager || !tuning_.rules.hitting ? 0 : turn * tuning_.worker_work);
  // A target is proved by the steps that fall short of it.
  const std::size_t first =
      from_.skip_smaller && !plans_.target() ? std::max<std::size_t>(plans_.last(), 1) : 1;
  for (std::size_t step = first; step <= plans_.last() && hitting.has_time(); ++step) {
    prove_best(step);
    hitting.plans = plans_;
    while (hitting.has_time() && hitting.advance(step)) plans_.take_from(hitting.plans);
    prove_best(step);
    plans_.shorten();
  }
}

std::optional<std::size_t> Planner::main_step() {
  plans_.shorten();
  const std::size_t last = plans_.last();
  // A target that is beyond reach gets the plan that comes nearest.
  const bool is_in_reach = plans_.target() && (game_.is_monotone() || plans_.meets_target(plans_.best(last)));
  if (last == 0 || (is_in_reach && (last == 1 || plans_.fewest() >= last))) return std::nullopt;
  const std::size_t step = plans_.target() ? last - 1 : last;
  return plans_.is_settled(step) ? std::nullopt : std::optional(step);
}

std::optional<std::size_t> Planner::side_step(std::size_t main) const {
  if (from_.skip_smaller) return std::nullopt;
  std::optional<std::size_t> best;
  // A step keeps its turn until its work has doubled, as the methods start anew with each.
  const auto turn_of = [&](std::size_t step) {
    return std::bit_width(work_of_step_[step] / (kFirstSideTurn * tuning_.worker_work));
  };
  for (std::size_t step = plans_.last(); step > 0; --step) {
    if (step != main && !plans_.is_settled(step) && (!best || turn_of(step) < turn_of(*best))) best = step;
  }
  return best;
}

Planner::Team Planner::team_around(std::unique_ptr<Hitting> hitting) const {
  const Rules& rules = tuning_.rules;
  const bool is_plain = game_.is_plain();
  Team team;
  if (rules.hitting || !is_plain) team.push_back(std::move(hitting));
  for (std::uint64_t i = 0; i < 2; ++i) {
    const std::uint64_t seed = mix(from_.options.seed) + i;
    // Small regions branch quickly, and large ones need fewer branches.
    const std::size_t members = tuning_.region_members + (i == 0 ? 2 : 6);
    if (rules.swaps) team.push_back(std::make_unique<Swaps>(from_, seed));
    if (rules.regions && is_plain) team.push_back(std::make_unique<Regions>(from_, members, seed));
  }
  if (rules.sweeps && is_plain) team.push_back(std::make_unique<Sweeps>(from_));
  if (game_.has_candidates() && rules.mixture && is_plain) {
    team.push_back(std::make_unique<Mixture>(from_));
  } else if (rules.hitting) {
    team.push_back(std::make_unique<Hitting>(from_, is_plain ? 0.25 : 0.1));
  }
  return team;
}

void Planner::work_on(std::size_t step, Team& team) {
  prove_best(step);
  const Work before = counter_.work();
  const double loss = plans_.best(step).bound;
  play_round(step, team);
  work_of_step_[step] += counter_.work() - before;
  if (plans_.best(step).bound < loss) last_better_[step] = work_of_step_[step];
  prove_best(step);
}

void Planner::play_round(std::size_t step, Team& team) {
  const Work done = work_of_step_[step];
  const Work work = std::clamp(done / 4, 50 * tuning_.worker_work, kLongestRound * tuning_.worker_work);
  const bool is_improving = done < 2 * last_better_[step] + 5 * kLongestRound * tuning_.worker_work;
  Round round;
  for (const std::unique_ptr<PlanMethod>& method : team) {
    method->plans = plans_;
    round.add(*method, work * method->parts(is_improving) / 32, [&own = *method, step] {
      while (own.has_time() && own.advance(step)) {
      }
    });
  }
  const auto gather = [&] {
    for (const std::unique_ptr<PlanMethod>& method : team) plans_.take_from(method->plans);
  };
  try {
    round.run(counter_, from_.options.threads, tuning_);
  } catch (const Stopped&) {
    gather();
    throw;
  }
  gather();
  from_.clock.look();
}

}  // namespace maxexposure::solver

#include "questions/fortify/cover_steps.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "model/exposure.hpp"
#include "questions/siting/covering/covering.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

/// Offers the plan's first `shortest` choices, and each longer part of it. One pass counts them all.
void offer_prefixes(const Game& game, const Plan& plan, std::size_t shortest, Plans& plans) {
  std::vector<std::size_t> turns(game.range_count(), plan.size());
  for (std::size_t turn = 0; turn < plan.size(); ++turn) turns[plan[turn]] = turn;
  std::vector<Sum> losses(plan.size() + 1);
  for (Index group = 0; group < game.groups().group_count(); ++group) {
    // The group is exposed until the turn of its first choice.
    const std::size_t first =
        Network(game.groups()).exposure_level(group, plan.size(), [&](Index range) { return turns[range]; });
    losses[first].add(game.groups().weight_of(group));
  }
  for (std::size_t size = plan.size(); size > 0; --size) losses[size - 1].add(losses[size]);
  Plan sorted;
  for (std::size_t size = 0; size <= plan.size(); ++size) {
    if (size > 0) sorted.insert(std::ranges::upper_bound(sorted, plan[size - 1]), plan[size - 1]);
    const double loss = losses[size].value();
    if (size >= shortest)
      plans.offer({.plan = sorted, .attack = {.weight = loss}, .bound = loss, .status = Status::optimal});
  }
}

void cover(const PlanSetting& from, std::size_t step, Work until, Plans& plans, WorkCounter& counter) {
  if (plans.is_settled(step)) return;
  Plan known = plans.best(step).plan;
  const Selection selection = from.game.selection_for(step);
  Covering covering(selection, {}, {.start = known},
                    {.options = from.options, .tuning = from.tuning, .counter = counter});
  const auto gather = [&] {
    if (std::exchange(known, covering.selected()) != known)
      offer_prefixes(from.game, known, known.size(), plans);
    plans.bound_below(step, covering.lower_bound());
  };
  try {
    for (; !covering.is_settled() && counter.work() < until; counter.clock().look()) {
      covering.advance(from.options.threads);
      gather();
    }
  } catch (const Stopped&) {
    gather();
    throw;
  }
  gather();
}

void offer_parts_of_plans(const Game& game, Work until, Plans& plans, WorkCounter& counter) {
  for (std::size_t step = plans.last(); step > 1 && counter.work() < until; --step) {
    Plan plan = plans.best(step).plan;
    if (plan.size() < step) continue;
    const std::vector<double> worths = covering_worths(game, plan);
    plan.erase(plan.begin() + (std::ranges::min_element(worths) - worths.begin()));
    offer_prefixes(game, plan, plan.size(), plans);
    counter.count(game.groups().group_count());
    counter.clock().look();
  }
}

}  // namespace

std::vector<double> covering_worths(const Game& game, const Plan& plan) {
  const Coverage& groups = game.groups();
  const std::vector<char> is_chosen = flags_of(groups, plan);
  const auto is_in_plan = [&](Index range) { return is_chosen[range] != 0; };
  std::vector<double> worths(plan.size());
  for (Index group = 0; group < groups.group_count(); ++group) {
    const auto ranges = groups.ranges_of(group);
    if (std::ranges::count_if(ranges, is_in_plan) != 1) continue;
    worths[std::ranges::lower_bound(plan, *std::ranges::find_if(ranges, is_in_plan)) - plan.begin()] +=
        groups.weight_of(group);
  }
  return worths;
}

void cover_steps(const PlanSetting& from, Plans& plans) {
  constexpr Work kLeastSideWork = 10;
  WorkCounter counter(from.clock);
  offer_prefixes(from.game, {}, 0, plans);
  if (plans.last() == 0 || from.game.groups().group_count() == 0) return;
  offer_prefixes(from.game, greedy_covering(from.game.selection_for(plans.last()), counter), 1, plans);
  from.clock.end_grace();
  cover(from, plans.last(), std::numeric_limits<Work>::max(), plans, counter);
  if (from.skip_smaller) return;
  const Work until = counter.work() + counter.work() / 8 + kLeastSideWork * from.tuning.worker_work;
  offer_parts_of_plans(from.game, until, plans, counter);
  for (std::size_t step = 1; step < plans.last() && counter.work() < until; ++step)
    cover(from, step, until, plans, counter);
}

}  // namespace maxexposure::solver

#include "questions/fortify/covering/cover_steps.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "questions/fortify/covering/covering.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

/// Offers the plan's first `shortest` choices, and each longer part of it. One pass counts them all.
void offer_prefixes(const Game& game, const Plan& plan, std::size_t shortest, Plans& plans) {
  std::vector<std::size_t> turns(game.range_count(), plan.size());
  for (std::size_t turn = 0; turn < plan.size(); ++turn) turns[plan[turn]] = turn;
  std::vector<Sum> losses(plan.size() + 1);
  for (Index group = 0; group < game.groups().group_count(); ++group) {
    std::size_t first = plan.size();
    for (const Index range : game.groups().ranges_of(group)) first = std::min(first, turns[range]);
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
  Covering covering(from, step, weights_of(from.game), known, counter);
  const auto gather = [&] {
    if (std::exchange(known, covering.plan()) != known) offer_prefixes(from.game, known, known.size(), plans);
    plans.bound_below(step, covering.floor());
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

}  // namespace

void cover_steps(const PlanSetting& from, Plans& plans) {
  constexpr Work kLeastSideWork = 10;
  WorkCounter counter(from.clock);
  offer_prefixes(from.game, {}, 0, plans);
  if (plans.last() == 0 || from.game.groups().group_count() == 0) return;
  offer_prefixes(from.game, greedy_covering(from.game, plans.last(), counter), 1, plans);
  from.clock.end_grace();
  cover(from, plans.last(), std::numeric_limits<Work>::max(), plans, counter);
  const Work until = counter.work() + counter.work() / 8 + kLeastSideWork * from.tuning.worker_work;
  for (std::size_t step = 1; step < plans.last() && counter.work() < until; ++step)
    cover(from, step, until, plans, counter);
}

}  // namespace maxexposure::solver

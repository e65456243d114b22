#include "questions/fortify/mixture.hpp"

#include "model/precision.hpp"

namespace maxexposure::solver {

bool Mixture::advance(std::size_t step) {
  constexpr Work kLeastWork = 200;  // For one covering, in workers' work.
  if (plans.lower_bound(step) >= plans.cutoff(step)) return false;
  if (step != step_) {
    step_ = step;
    covering_.reset();
    exposures_.assign(from_.game.groups().group_count(), 0);
    attacks_ = 0;
    add(plans.best(step).attack);
  }
  if (!covering_) {
    std::vector<double> weights = exposures_;
    for (Index group = 0; group < weights.size(); ++group)
      weights[group] = weights[group] / attacks_ * from_.game.groups().weight_of(group);
    covering_.emplace(selection_.emplace(from_.game.selection_for(step)), weights,
                      SelectionAim{.start = plans.best(step).plan},
                      SelectionRun{.options = from_.options, .tuning = from_.tuning, .counter = counter});
    until_ = counter.work() + kLeastWork * from_.tuning.worker_work + counter.work() / 8;
  }
  covering_->advance(1);
  // The weights of a true mixture were rounded.
  plans.bound_below(step, covering_->lower_bound() * (attacks_ > 1 ? 1 - kRoundingMargin : 1));
  if (covering_->is_settled() || counter.work() > until_) {
    add(try_plan(covering_->selected()).attack);
    covering_.reset();
  }
  return true;
}

void Mixture::add(const Attack& attack) {
  const Game& game = from_.game;
  for (const Index group : game.exposed(std::vector<char>(game.range_count()), attack.ranges))
    exposures_[group] += 1;
  attacks_ += 1;
}

}  // namespace maxexposure::solver

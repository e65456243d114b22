#include "questions/fortify/plans.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <tuple>
#include <utility>

#include "model/precision.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

/// A plan is as good as its bound. Of the same plan, it is the better knowledge that counts.
bool replaces(const Outcome& offered, const Outcome& best) {
  if (best.is_proved())
    return (offered.is_proved() ? offered.attack.weight : offered.bound) < best.attack.weight;
  if (offered.is_proved()) return offered.attack.weight <= best.bound;
  // Within a gap, a search that finds the tighter bound again and again waits for it to be taken.
  if (offered.is_final && best.is_final && offered.bound < best.bound) return true;
  if (offered.plan == best.plan)
    return offered.is_final != best.is_final ? offered.is_final : offered.attack.weight >= best.attack.weight;
  return std::tie(offered.bound, offered.attack.weight) < std::tie(best.bound, best.attack.weight);
}

/// No loss is more. A difference of fractions could be rounded to less than the loss of everything.
double first_bound(const Coverage& groups) {
  return groups.total_weight() - (groups.has_whole_weights() ? groups.already_exposed_weight() : 0);
}

}  // namespace

Plans::Plans(const Game& game, double gap, std::optional<double> target)
    : game_(&game),
      gap_(gap),
      // Else 0.1 + 0.2 would miss 0.3.
      target_(target && !game.groups().has_whole_weights() ? *target * (1 + kDecimalTolerance) : target),
      best_{std::make_shared<const Outcome>(Outcome{.bound = first_bound(game.groups())})},
      lower_bounds_(1) {}

void Plans::end_at(std::size_t step) {
  best_.resize(step + 1, std::shared_ptr(best_.back()));
  lower_bounds_.resize(step + 1);
}

void Plans::offer(const Outcome& outcome) { offer(std::make_shared<const Outcome>(outcome)); }

void Plans::offer(std::shared_ptr<const Outcome> outcome) {
  if (outcome->plan.empty()) bound_below(0, outcome->attack.weight);
  const Outcome* beaten_by = nullptr;
  for (std::size_t step = game_->has_costs() ? 0 : outcome->plan.size(); step < best_.size(); ++step) {
    const Outcome& best = *best_[step];
    if (&best == beaten_by || &best == outcome.get() || !game_->fits(outcome->plan, step)) continue;
    if (game_->is_monotone() && best.bound < outcome->bound &&
        std::ranges::includes(outcome->plan, best.plan)) {
      Outcome tighter = *outcome;
      tighter.bound = std::max(best.bound, tighter.attack.weight);
      outcome = std::make_shared<const Outcome>(std::move(tighter));
    }
    if (replaces(*outcome, best)) {
      best_[step] = outcome;
    } else {
      beaten_by = &best;
    }
  }
}

void Plans::take(const Outcome& outcome) {
  if (outcome.plan.empty() || !outcome.was_stopped()) offer(outcome);
  if (outcome.was_stopped()) throw Stopped(outcome.status);
}

void Plans::bound_below(std::size_t step, double loss) {
  if (game_->groups().has_whole_weights()) loss = std::ceil(loss);
  for (std::size_t i = step + 1; i > 0 && lower_bounds_[i - 1] < loss; --i) lower_bounds_[i - 1] = loss;
}

void Plans::take_from(const Plans& other) {
  for (std::size_t step = 0; step <= std::min(last(), other.last()); ++step) {
    if (other.best_[step] != best_[step]) offer(other.best_[step]);
    lower_bounds_[step] = std::max(lower_bounds_[step], other.lower_bounds_[step]);
  }
}

double Plans::cutoff_beside(const Outcome& outcome) const {
  const double loss =
      gap_ > 0 ? std::min(outcome.attack.weight, outcome.bound / (1 + gap_)) : outcome.attack.weight;
  // A bound is rounded up. Without the tolerance, the very attack that gave it could fall short of the
  // cutoff.
  return loss / (1 + pruning_tolerance_of(game_->groups()));
}

double Plans::cutoff(std::size_t step) const {
  const double cutoff = cutoff_beside(best(step));
  if (!target_ || step + 1 != last() || lower_bound(step) > *target_) return cutoff;
  // A loss just past the target, even if that is 0.
  if (game_->groups().has_whole_weights()) return std::min(cutoff, std::floor(*target_) + 1);
  return std::min(cutoff, *target_ * (1 + kRoundingMargin) + std::numeric_limits<double>::min());
}

void Plans::shorten() {
  const auto first = std::ranges::find_if(best_, [&](const auto& outcome) { return meets_target(*outcome); });
  if (first != best_.end()) end_at(static_cast<std::size_t>(first - best_.begin()));
}

std::size_t Plans::fewest() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(lower_bounds_, [&](double bound) { return bound > target_.value_or(bound); }));
}

bool Plans::is_proved(std::size_t step) const {
  const double before = game_->groups().already_exposed_weight();
  return best(step).is_proved() &&
         before + best(step).bound <= (before + lower_bound(step)) * (1 + tolerance_of(game_->groups()));
}

}  // namespace maxexposure::solver

#include "questions/siting/weigher.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/exposure.hpp"
#include "solve/subsolve.hpp"

namespace maxexposure::solver {

void WeighedChoice::bound_by(double weight) {
  upper_bound = std::max(exposed, std::min(upper_bound, weight));
  is_proved = is_proved || upper_bound == exposed;
}

Weigher::Weigher(const SitingRules& rules, const SolveOptions& options, const Tuning& tuning,
                 SitingClock& clock)
    : rules_(rules),
      options_(options),
      exactly_{.k = options.k,
               .protected_ranges = options.protected_ranges,
               .threads = options.threads,
               .seed = options.seed},
      tuning_(tuning),
      clock_(clock),
      counts_(rules, options.k > 0, clock.counter()),
      before_{.uncovered = counts_.exposed(), .backup = counts_.backup()} {}

CoverFigures Weigher::cover_after(const Changes& changes) {
  if (changes.empty()) return before_;
  counts_.move_to(changes);
  return {.uncovered = counts_.exposed(), .backup = counts_.backup()};
}

WeighedChoice Weigher::weigh(const Changes& changes) {
  constexpr Work kPassesToRegroup = 16;
  if (options_.k == 0) {
    const double exposed = cover_after(changes).uncovered;
    return {.changes = changes, .exposed = exposed, .upper_bound = exposed};
  }
  const auto known = solved_.find(changes);
  if (known != solved_.end() && (known->second.is_proved || clock_.is_over())) return known->second;

  const Coverage rest = rules_.coverage().without(rules_.absent_after(changes));
  const auto attack = [&] {
    WorkCounter own(clock_.lasting_counter().clock());
    const Result worst = solve(rest, exactly_, tuning_, {.counter = &own});
    // Only the clock decides whether `weigh_before` has left anything to do, so that work steers nothing.
    if (!changes.empty()) clock_.counter().count(own.work() + kPassesToRegroup * counts_.size());
    return remember(changes, worst);
  };
  const bool was_stopped = clock_.is_stopped();
  WeighedChoice choice = attack();
  const bool was_cut_short = !choice.is_proved && !was_stopped && clock_.is_stopped();
  return was_cut_short ? attack() : choice;
}

void Weigher::weigh_before() {
  constexpr double kShareOfTime = 0.25;
  if (options_.k == 0) return;
  SolveOptions own = exactly_;
  if (options_.time_limit) own.time_limit = *options_.time_limit * kShareOfTime;
  own.stop = options_.stop;
  own.on_progress = [&](const Progress& /*progress*/) { clock_.is_stopped(); };
  const Result worst = solve(rules_.coverage().without(rules_.absent_after({})), own, tuning_);
  // A solve that ran out of its share is made again, and the count must not depend on the time.
  if (!was_stopped(worst)) clock_.counter().clock().add_nodes(worst.nodes.value_or(0));
  remember({}, worst);
}

/// Once they take too much memory, it forgets all solves but that of the network without changes.
void Weigher::make_room_for(const Changes& changes) {
  constexpr std::size_t kBytesOfEntry = 192;
  const std::size_t most_lost = std::min(options_.k, rules_.coverage().range_count());
  solved_bytes_ += kBytesOfEntry + (2 * changes.size() + most_lost) * sizeof(Index);
  if (solved_bytes_ <= tuning_.stack_bytes / 4) return;
  solved_.erase(solved_.upper_bound({}), solved_.end());
  solved_bytes_ = 0;
}

/// Of several solves that were cut short, it keeps the worst loss and the best bound.
WeighedChoice Weigher::remember(const Changes& changes, const Result& worst) {
  if (!solved_.contains(changes)) make_room_for(changes);
  const WeighedChoice found{.changes = changes,
                            .loss = worst.removed,
                            .exposed = worst.exposed_weight,
                            .upper_bound = worst.upper_bound.value_or(worst.total_weight),
                            .is_proved = worst.status == Status::optimal};
  WeighedChoice& known = solved_.try_emplace(changes, found).first->second;
  const double bound = std::min(known.upper_bound, found.upper_bound);
  if (found.is_proved || found.exposed > known.exposed) known = found;
  known.bound_by(bound);
  return known;
}

std::vector<Index> Weigher::lost_in(const WeighedChoice& choice) const {
  return Network(rules_.coverage()).with_consequences(choice.loss, options_.protected_ranges);
}

std::optional<std::vector<double>> Weigher::worths_of(const WeighedChoice& choice,
                                                      std::span<const Index> changes) {
  std::vector<double> worths;
  if (options_.k == 0) {
    counts_.move_to(choice.changes);
    for (const Index range : changes) worths.push_back(counts_.effect_of(range).cover);
    return worths;
  }
  for (const Index range : changes) {
    if (!choice.is_proved || clock_.is_over()) return std::nullopt;
    const WeighedChoice undone = weigh(toggled(choice.changes, {&range, 1}));
    if (!undone.is_proved) return std::nullopt;
    const auto [less, more] = std::minmax(undone.exposed, choice.exposed);
    worths.push_back(more <= rules_.as_good_as(less) ? 0 : more - less);
  }
  return worths;
}

Selected Weigher::search(const Selection& selection, const SelectionAim& aim, double gap,
                         std::function<void(double, double)> on_bounds) {
  SolveOptions options = exactly_;
  options.gap = gap;
  clock_.counter().count(counts_.size());
  Selected selected = select(selection, aim,
                             {.options = options,
                              .tuning = tuning_,
                              .counter = clock_.counter(),
                              .on_bounds = std::move(on_bounds)});
  clock_.counter().clock().end_grace();
  // So that the clock knows of any stop that the solver met.
  if (selected.status != Status::optimal) clock_.is_stopped();
  if (selected.status == Status::infeasible) {
    const double past = rules_.coverage().has_whole_weights() ? std::floor(aim.cutoff) + 1
                                                              : std::nextafter(aim.cutoff, HUGE_VAL);
    selected.lower_bound = std::max(selected.lower_bound, past);
  }
  return selected;
}

Selected Weigher::decide(const Selection& selection, const SelectionAim& aim) {
  clock_.counter().count(counts_.size());
  return select(selection, aim,
                {.options = exactly_, .tuning = tuning_, .counter = clock_.lasting_counter()});
}

}  // namespace maxexposure::solver

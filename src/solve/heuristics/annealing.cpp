#include "solve/heuristics/annealing.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace maxexposure::solver {

Annealing::Annealing(const Subproblem& problem, const Incidence& incidence, const Costs& costs,
                     Incumbent best, Clock& clock, std::uint64_t seed)
    : Worker(clock),
      incumbent(std::move(best)),
      problem_(problem),
      costs_(costs),
      random_(seed),
      removal_(problem, incidence, counter),
      is_spared_(problem.range_count()) {
  for (const Index range : problem.origin) cost_.push_back(static_cast<double>(costs.of(range)));
}

/// Peels from the richest ranges that would fill the room twice.
void Annealing::start() {
  by_ratio_.resize(problem_.range_count());
  std::iota(by_ratio_.begin(), by_ratio_.end(), Index{0});
  std::ranges::sort(by_ratio_, {}, [&](Index range) {
    return std::pair(-static_cast<double>(problem_.profit[range]) / cost_[range], range);
  });
  double room = 2 * static_cast<double>(costs_.room_after(problem_.removed));
  for (std::size_t i = 0; i < by_ratio_.size() && room > 0; ++i) {
    removal_.flip(by_ratio_[i]);
    room -= cost_[by_ratio_[i]];
  }
  fit_and_fill();
}

void Annealing::step() {
  constexpr double kHeat = 0.3;
  constexpr std::size_t kMostAdded = 100;
  if (by_ratio_.empty()) return start();
  const Units before = removal_.value();
  removal_.settle();
  const std::size_t size = removal_.members().size();
  // Each doubling of the rank is about as likely, so rich places are tried most, and none is left out.
  std::size_t reach = std::min(2 * size + 2, by_ratio_.size());
  while (reach < by_ratio_.size() && random_.below(3) != 0) reach = std::min(2 * reach, by_ratio_.size());
  const Index range = size > 0 && random_.below(2) == 0 ? removal_.members()[random_.below(size)]
                                                        : by_ratio_[random_.below(reach)];
  removal_.add_groups_near(range, 1 + random_.below(1 + random_.below(std::min(size + 1, kMostAdded))),
                           random_);
  const std::vector<Index> added(removal_.members().begin() + static_cast<std::ptrdiff_t>(size),
                                 removal_.members().end());
  const char is_spared = random_.below(4) != 0 ? 1 : 0;
  for (const Index each : added) is_spared_[each] = is_spared;
  fit_and_fill();
  for (const Index each : added) is_spared_[each] = 0;

  const double mean_worth = static_cast<double>(before - problem_.gained) / static_cast<double>(size + 1);
  if (static_cast<double>(before - removal_.value()) >
      kHeat * mean_worth * random_.fraction() * random_.fraction())
    removal_.undo();
}

void Annealing::fit_and_fill() {
  const auto cost_of = [&](Index range) { return costs_.of(problem_.origin[range]); };
  // Very many ranges too many could pass 64 bits.
  __int128_t room = costs_.room_after(problem_.removed);
  for (const Index range : removal_.members()) room -= cost_of(range);
  while (room < 0) {
    counter.tick(2 * removal_.members().size());
    const Index least = std::ranges::min(
        removal_.members(), {}, [&](Index range) { return std::pair(is_spared_[range], ratio_of(range)); });
    removal_.flip(least);
    room += cost_of(least);
  }
  while (true) {
    counter.tick(problem_.range_count());
    Index best = Removal::kOutside;
    double best_ratio = 0;
    for (Index range = 0; range < problem_.range_count(); ++range) {
      if (static_cast<double>(removal_.worth(range)) <= best_ratio * cost_[range] || removal_.has(range) ||
          cost_of(range) > room)
        continue;
      best = range;
      best_ratio = ratio_of(range);
    }
    if (best == Removal::kOutside) break;
    removal_.flip(best);
    room -= cost_of(best);
  }
  incumbent.offer(removal_.value(), [&] { return problem_.removed_with(removal_.members()); });
}

}  // namespace maxexposure::solver

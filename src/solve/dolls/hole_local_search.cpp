#include "solve/dolls/hole_local_search.hpp"

#include <algorithm>

namespace maxexposure {

HoleLocalSearch::HoleLocalSearch(const Subproblem& problem, const Incidence& incidence,
                                 SizeIncumbents& incumbents, WorkCounter& counter, std::uint64_t seed)
    : problem_(problem),
      incumbents_(incumbents),
      counter_(counter),
      random_(seed),
      removal_(problem, incidence, counter) {}

bool HoleLocalSearch::is_trial_over() const {
  // A trial that matches the best of its size gets 50 failures in a row, and one that is 7% behind it gets
  // none.
  constexpr double kPatience = 0.005;
  constexpr double kFloor = 0.0001;
  if (best_ == 0) return true;
  const double behind = static_cast<double>(incumbents_.value(size_) - best_) / static_cast<double>(best_);
  return static_cast<double>(failures_ + 1) * (behind * behind + kFloor) > kPatience;
}

void HoleLocalSearch::begin_trial() {
  counter_.tick(1);
  const std::size_t budget = problem_.budget;
  size_ = random_.below(3) == 0 ? budget : 1 + random_.below(budget);
  while (!removal_.members().empty()) removal_.flip(removal_.members().back());
  removal_.settle();
  if (random_.below(20) == 0) {
    const std::size_t other = size_ - size_ / 3 + random_.below(size_ - size_ / 3 + 1);
    for (const Index range : incumbents_.set(std::min(other, budget))) removal_.flip(range);
  }
  if (removal_.members().empty()) removal_.flip(static_cast<Index>(random_.below(problem_.range_count())));
  grow(size_ + random_.below(size_ / 2 + 4));
  shrink(size_);
  swap_while_better();
  best_ = value();
  failures_ = 0;
}

void HoleLocalSearch::breathe() {
  constexpr double kHeat = 0.3;
  const Units before = value();
  const std::size_t depth = 1 + random_.below(1 + random_.below(size_ / 2 + 4));
  removal_.settle();
  if (random_.below(10) < 7) {
    const auto members = removal_.members();
    removal_.add_groups_near(members[random_.below(members.size())], depth, random_);
    if (random_.below(2) == 0) {
      removal_.shrink(size_, removal_.change_count());
    } else {
      grow(removal_.members().size() + random_.below(depth + 1));
      shrink(size_);
    }
  } else {
    shrink(size_ - std::min(depth, size_ - 1));
    grow(size_ + random_.below(depth + 1));
    shrink(size_);
  }
  swap_while_better();

  failures_ = value() > best_ ? 0 : failures_ + 1;
  best_ = std::max(best_, value());
  const double mean_worth = static_cast<double>(before) / static_cast<double>(size_);
  if (static_cast<double>(before - value()) > kHeat * mean_worth * random_.fraction()) removal_.undo();
}

void HoleLocalSearch::grow(std::size_t size) {
  size = std::min<std::size_t>(size, problem_.range_count());
  while (removal_.members().size() < size) {
    const std::size_t before = removal_.members().size();
    if (const Index beside = removal_.best_beside(); beside != Removal::kOutside) {
      removal_.flip(beside);
    } else {
      removal_.add_groups_near(removal_.members().back(), removal_.change_count() + 1, random_);
      if (removal_.members().size() == before) removal_.flip(removal_.best_outside());
    }
    offer();
  }
}

void HoleLocalSearch::shrink(std::size_t size) {
  while (removal_.members().size() > size) {
    removal_.shrink(removal_.members().size() - 1);
    offer();
  }
}

void HoleLocalSearch::swap_while_better() {
  do {
    offer();
  } while (removal_.swap_if_better());
}

}  // namespace maxexposure

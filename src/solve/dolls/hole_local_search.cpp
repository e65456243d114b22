#include "solve/dolls/hole_local_search.hpp"

#include <algorithm>

namespace maxexposure::solver {

HoleLocalSearch::HoleLocalSearch(const OrderedInstance& instance, SizeIncumbents& incumbents,
                                 WorkCounter& counter, std::uint64_t seed)
    : problem_(instance.problem),
      sizes_(instance.sizes),
      incumbents_(incumbents),
      counter_(counter),
      random_(seed),
      removal_(problem_, instance.incidence, counter,
               std::span(sizes_.sizes).first(sizes_.are_all_one() ? 0 : sizes_.sizes.size())) {}

bool HoleLocalSearch::is_trial_over() const {
  // A trial that matches the best of its size gets 50 failures in a row, and one that is 7% behind it gets
  // none.
  constexpr double kFailureBudget = 0.005;
  constexpr double kLeastFailureCost = 0.0001;
  if (best_ == 0) return true;
  const double behind = static_cast<double>(incumbents_.value(size_) - best_) / static_cast<double>(best_);
  return static_cast<double>(failures_ + 1) * (behind * behind + kLeastFailureCost) > kFailureBudget;
}

void HoleLocalSearch::begin_trial() {
  counter_.tick(1);
  const std::size_t budget = sizes_.capacity;
  size_ = random_.below(3) == 0 ? budget : sizes_.most + random_.below(budget - sizes_.most + 1);
  while (!removal_.members().empty()) removal_.flip(removal_.members().back());
  removal_.settle();
  if (random_.below(20) == 0) {
    const std::size_t other = size_ - size_ / 3 + random_.below(size_ - size_ / 3 + 1);
    for (const Index range : incumbents_.set(std::min(other, budget))) removal_.flip(range);
  }
  if (removal_.members().empty()) removal_.flip(static_cast<Index>(random_.below(problem_.range_count())));
  grow(size_ + random_.below(size_ / 2 + std::size_t{4} * sizes_.most));
  shrink(size_);
  swap_while_better();
  best_ = value();
  failures_ = 0;
}

void HoleLocalSearch::breathe() {
  constexpr double kHeat = 0.3;
  const Units before = value();
  const std::size_t depth = 1 + random_.below(1 + random_.below(size_ / 2 + std::size_t{4} * sizes_.most));
  removal_.settle();
  if (random_.below(10) < 7) {
    const auto members = removal_.members();
    removal_.add_groups_near(members[random_.below(members.size())], (depth + sizes_.most - 1) / sizes_.most,
                             random_);
    if (random_.below(2) == 0) {
      removal_.shrink(size_, removal_.change_count());
    } else {
      grow(removal_.size() + random_.below(depth + 1));
      shrink(size_);
    }
  } else {
    shrink(size_ - std::min(depth, size_ - sizes_.most));
    grow(size_ + random_.below(depth + 1));
    shrink(size_);
  }
  swap_while_better();

  failures_ = value() > best_ ? 0 : failures_ + 1;
  best_ = std::max(best_, value());
  const double mean_worth = static_cast<double>(before) * sizes_.least / static_cast<double>(size_);
  if (static_cast<double>(before - value()) > kHeat * mean_worth * random_.fraction()) removal_.undo();
}

void HoleLocalSearch::grow(std::size_t size) {
  size = std::min<std::size_t>(size, sizes_.total);
  while (removal_.size() < size) {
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
  while (removal_.size() > size) {
    removal_.shrink(removal_.size() - 1);
    offer();
  }
}

void HoleLocalSearch::swap_while_better() {
  do {
    offer();
  } while (removal_.swap_if_better(size_));
}

}  // namespace maxexposure::solver

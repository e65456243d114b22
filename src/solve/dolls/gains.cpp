#include "solve/dolls/gains.hpp"

#include <algorithm>

namespace maxexposure::solver {

Gains::Gains(const OrderedInstance& instance, WorkCounter& counter)
    : instance_(instance),
      counter_(counter),
      lacks_(instance.problem.group_count()),
      gains_(instance.problem.range_count() + 1) {
  for (Index group = 0; group < instance.problem.group_count(); ++group) {
    counter_.tick(1);
    for (const Index range : instance.problem.ranges_of(group)) lacks_[group] += kOne + range;
  }
}

void Gains::follow(const Frontier& frontier) {
  const auto parting = std::ranges::mismatch(hole_, frontier.removed, {}, {}, &Frontier::Removed::range);
  const auto common = static_cast<std::size_t>(parting.in1 - hole_.begin());
  for (; hole_.size() > common; hole_.pop_back()) drop(hole_.back());
  while (hole_.size() < frontier.removed.size())
    add(hole_.emplace_back(frontier.removed[hole_.size()].range));
}

void Gains::add(Index range) {
  const auto groups = instance_.incidence.groups_of(range);
  counter_.tick(groups.size() / 2);
  // Few groups lack just one range, and no branch could foresee which.
  const Lack none = gains_.size() - 1;
  for (const Index group : groups) {
    lacks_[group] -= kOne + range;
    gains_[std::min(lacks_[group] - kOne, none)] += instance_.problem.weight[group];
  }
  gains_[none] = 0;
  gains_[range] = -gains_[range];
}

void Gains::drop(Index range) {
  const Lack none = gains_.size() - 1;
  for (const Index group : instance_.incidence.groups_of(range)) {
    gains_[std::min(lacks_[group] - kOne, none)] -= instance_.problem.weight[group];
    lacks_[group] += kOne + range;
  }
  gains_[none] = 0;
  gains_[range] = -gains_[range];
}

Units Gains::shared(Index range, Index removed) const {
  Units weight = 0;
  for (const Index group : instance_.incidence.groups_of(removed))
    weight += lacks_[group] == kOne + range ? instance_.problem.weight[group] : 0;
  return weight;
}

bool Gains::has_swap(Index range, const Frontier& frontier) const {
  // A range that no group ties to this hole may be in another hole of the set.
  if (gains_[range] <= 0) return false;
  const Subproblem& problem = instance_.problem;
  const Units gain = gains_[range] + problem.own[range];
  const auto fits_in_place_of = [&](Index removed) {
    return problem.costs == nullptr ||
           problem.costs->of(problem.origin[range]) <= problem.costs->of(problem.origin[removed]);
  };
  return std::ranges::any_of(frontier.removed, [&](const Frontier::Removed& removed) {
    return gain > removed.worth && fits_in_place_of(removed.range) &&
           gain - shared(range, removed.range) > removed.worth;
  });
}

}  // namespace maxexposure::solver

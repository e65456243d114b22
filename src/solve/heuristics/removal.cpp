#include "solve/heuristics/removal.hpp"

#include <algorithm>
#include <numeric>

namespace maxexposure::solver {

Removal::Removal(const Subproblem& problem, const Incidence& incidence, WorkCounter& counter,
                 std::span<const Index> sizes)
    : problem_(problem),
      incidence_(incidence),
      counter_(counter),
      sizes_(sizes),
      missing_(problem.group_count()),
      worth_(problem.own),
      position_(problem.range_count(), kOutside),
      is_spared_(problem.range_count()),
      value_(problem.gained),
      by_own_weight_(problem.range_count()),
      in_fringe_(problem.range_count()) {
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    counter_.tick(ranges.size());
    missing_[group] = {.count = static_cast<Index>(ranges.size()),
                       .sum = std::accumulate(ranges.begin(), ranges.end(), Index{0})};
  }

  std::iota(by_own_weight_.begin(), by_own_weight_.end(), Index{0});
  const std::size_t few = std::min<std::size_t>(problem.budget + 1, problem.range_count());
  std::ranges::partial_sort(
      by_own_weight_, by_own_weight_.begin() + static_cast<std::ptrdiff_t>(few),
      [&](Index a, Index b) { return worth_[a] != worth_[b] ? worth_[a] > worth_[b] : a < b; });
}

void Removal::flip(Index range) {
  toggle(range);
  changes_.push_back(range);
}

void Removal::undo() {
  for (; !changes_.empty(); changes_.pop_back()) toggle(changes_.back());
}

void Removal::add_groups_near(Index range, std::size_t wanted, Random& random) {
  if (!has(range)) flip(range);
  for (std::size_t tries = 2 * wanted + 2; tries > 0 && changes_.size() < wanted; --tries) {
    const auto groups = incidence_.groups_of(range);
    if (groups.empty()) break;
    for (const Index other : problem_.ranges_of(groups[random.below(groups.size())])) {
      if (!has(other)) flip(other);
    }
    if (!changes_.empty()) range = changes_[random.below(1 + random.below(changes_.size()))];
  }
}

void Removal::shrink(std::size_t size, std::size_t spared) {
  for (std::size_t i = 0; i < spared; ++i) is_spared_[changes_[i]] = 1;
  while (size_ > size) flip(least_inside());
  for (std::size_t i = 0; i < spared; ++i) is_spared_[changes_[i]] = 0;
}

bool Removal::swap_if_better(std::size_t most) {
  const Index added = best_outside();
  if (worth_[added] == 0) return false;
  toggle(added);
  const Index dropped = least_inside();
  if (worth_[dropped] >= worth_[added] || size_ - size_of(dropped) > most) {
    toggle(added);
    return false;
  }
  changes_.push_back(added);
  flip(dropped);
  return true;
}

void Removal::toggle(Index range) {
  const std::size_t degree = incidence_.groups_of(range).size();
  counter_.tick(degree + 1);
  if (crossing_.size() < degree) crossing_.resize(degree);
  has(range) ? drop(range) : add(range);
}

// Both first gather the few groups that are within one range of exposure, since a branch on that is a
// coin toss for the processor.
void Removal::add(Index range) {
  const Units worth = worth_[range];
  std::size_t count = 0;
  for (const Index group : incidence_.groups_of(range)) {
    Missing& missing = missing_[group];
    missing.sum -= range;
    crossing_[count] = group;
    count += --missing.count <= 1 ? 1 : 0;
  }
  for (const Index group : std::span(crossing_).first(count)) {
    if (missing_[group].count == 1) {
      worth_[missing_[group].sum] += problem_.weight[group];
      note(missing_[group].sum);
    } else {
      for (const Index member : problem_.ranges_of(group)) worth_[member] += problem_.weight[group];
    }
  }
  worth_[range] = worth;
  value_ += worth;
  size_ += size_of(range);
  position_[range] = static_cast<Index>(members_.size());
  members_.push_back(range);
}

void Removal::drop(Index range) {
  const Units worth = worth_[range];
  std::size_t count = 0;
  for (const Index group : incidence_.groups_of(range)) {
    Missing& missing = missing_[group];
    missing.sum += range;
    crossing_[count] = group;
    count += missing.count++ <= 1 ? 1 : 0;
  }
  for (const Index group : std::span(crossing_).first(count)) {
    if (missing_[group].count == 2) {
      worth_[missing_[group].sum - range] -= problem_.weight[group];
    } else {
      for (const Index member : problem_.ranges_of(group)) worth_[member] -= problem_.weight[group];
    }
  }
  worth_[range] = worth;
  value_ -= worth;
  size_ -= size_of(range);
  members_[position_[range]] = members_.back();
  position_[members_.back()] = position_[range];
  members_.pop_back();
  position_[range] = kOutside;
  note(range);
}

void Removal::note(Index range) {
  if (in_fringe_[range] != 0) return;
  in_fringe_[range] = 1;
  fringe_.push_back(range);
}

Index Removal::least_inside() {
  constexpr Units kSpared = Units{1} << 62U;
  counter_.tick(members_.size());
  Index least = kOutside;
  Units least_worth = 0;
  for (const Index range : members_) {
    const Units worth = merit(range) + (is_spared_[range] != 0 ? kSpared : 0);
    if (least == kOutside || worth < least_worth) {
      least = range;
      least_worth = worth;
    }
  }
  return least;
}

Index Removal::best_outside() {
  counter_.tick(members_.size());
  const Index alone = *std::ranges::find_if(by_own_weight_, [&](Index range) { return !has(range); });
  const Index beside = best_beside();
  return beside != kOutside && worth_[beside] > worth_[alone] ? beside : alone;
}

Index Removal::best_beside() {
  counter_.tick(fringe_.size());
  Index best = kOutside;
  Units best_worth = 0;
  std::size_t kept = 0;
  for (const Index range : fringe_) {
    if (has(range) || worth_[range] == problem_.own[range]) {
      in_fringe_[range] = 0;
      continue;
    }
    fringe_[kept++] = range;
    if (const Units worth = merit(range); worth > best_worth) {
      best = range;
      best_worth = worth;
    }
  }
  fringe_.resize(kept);
  return best;
}

}  // namespace maxexposure::solver

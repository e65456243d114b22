#include "solve/removal.hpp"

#include <algorithm>
#include <numeric>

namespace maxexposure {

Removal::Removal(const Subproblem& problem, Watch& watch)
    : problem_(problem),
      watch_(watch),
      start_(problem.range_count() + 1),
      groups_(problem.pins.size()),
      missing_(problem.group_count()),
      worth_(problem.own),
      position_(problem.range_count(), kOutside),
      value_(problem.gained),
      by_own_weight_(problem.range_count()),
      in_fringe_(problem.range_count()) {
  for (const Index range : problem.pins) ++start_[range];
  std::partial_sum(start_.begin(), start_.end(), start_.begin());
  for (Index group = 0; group < problem.group_count(); ++group) {
    const auto ranges = problem.ranges_of(group);
    watch_.tick(ranges.size());
    missing_[group] = {.count = static_cast<Index>(ranges.size()),
                       .sum = std::accumulate(ranges.begin(), ranges.end(), Index{0})};
    for (const Index range : ranges) groups_[--start_[range]] = group;
  }

  std::iota(by_own_weight_.begin(), by_own_weight_.end(), Index{0});
  const std::size_t few = std::min<std::size_t>(problem.budget + 1, problem.range_count());
  std::ranges::partial_sort(
      by_own_weight_, by_own_weight_.begin() + static_cast<std::ptrdiff_t>(few),
      [&](Index a, Index b) { return worth_[a] != worth_[b] ? worth_[a] > worth_[b] : a < b; });
}

void Removal::flip(Index range) {
  watch_.tick(groups_of(range).size() + 1);
  has(range) ? drop(range) : add(range);
}

void Removal::add(Index range) {
  const Units worth = worth_[range];
  for (const Index group : groups_of(range)) {
    Missing& missing = missing_[group];
    missing.sum -= range;
    if (--missing.count == 1) {
      worth_[missing.sum] += problem_.weight[group];
      note(missing.sum);
    } else if (missing.count == 0) {
      for (const Index member : problem_.ranges_of(group)) worth_[member] += problem_.weight[group];
    }
  }
  worth_[range] = worth;
  value_ += worth;
  position_[range] = static_cast<Index>(members_.size());
  members_.push_back(range);
}

void Removal::drop(Index range) {
  const Units worth = worth_[range];
  for (const Index group : groups_of(range)) {
    Missing& missing = missing_[group];
    if (missing.count == 1) {
      worth_[missing.sum] -= problem_.weight[group];
    } else if (missing.count == 0) {
      for (const Index member : problem_.ranges_of(group)) worth_[member] -= problem_.weight[group];
    }
    ++missing.count;
    missing.sum += range;
  }
  worth_[range] = worth;
  value_ -= worth;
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

Index Removal::best_outside() {
  watch_.tick(fringe_.size() + members_.size());
  Index best = *std::ranges::find_if(by_own_weight_, [&](Index range) { return !has(range); });
  std::size_t kept = 0;
  for (const Index range : fringe_) {
    if (has(range) || worth_[range] == problem_.own[range]) {
      in_fringe_[range] = 0;
      continue;
    }
    fringe_[kept++] = range;
    if (worth_[range] > worth_[best]) best = range;
  }
  fringe_.resize(kept);
  return best;
}

}  // namespace maxexposure

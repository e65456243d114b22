#include "solve/linked/linked_removal.hpp"

#include <algorithm>
#include <numeric>

namespace maxexposure::solver {

LinkedRemoval::LinkedRemoval(const Subproblem& problem, WorkCounter& counter)
    : problem_(problem),
      counter_(counter),
      supplier_starts_(problem.range_count() + 1),
      suppliers_(problem.linked.causes.size()),
      holding_starts_(problem.linked.supplier_count() + 1),
      holdings_(problem.linked.pins.size()),
      is_removed_(problem.range_count()),
      reasons_(problem.linked.supplier_count()),
      value_(problem.gained) {
  // Two counting sorts. Filling each list from its end leaves the starts at the beginnings.
  const LinkedGroups& linked = problem.linked;
  for (const Index cause : linked.causes) ++supplier_starts_[cause];
  std::partial_sum(supplier_starts_.begin(), supplier_starts_.end(), supplier_starts_.begin());
  for (Index supplier = 0; supplier < linked.supplier_count(); ++supplier) {
    for (const Index cause : linked.causes_of(supplier)) suppliers_[--supplier_starts_[cause]] = supplier;
  }
  for (const LinkedGroups::Pin& pin : linked.pins) ++holding_starts_[pin.supplier];
  std::partial_sum(holding_starts_.begin(), holding_starts_.end(), holding_starts_.begin());
  standings_.reserve(linked.groups.size());
  for (const LinkedGroups::Group& group : linked.groups) {
    counter.tick(linked.pins_of(group).size());
    const auto number = static_cast<Index>(standings_.size());
    for (const LinkedGroups::Pin& pin : linked.pins_of(group))
      holdings_[--holding_starts_[pin.supplier]] = {.group = number, .supply = pin.supply};
    standings_.push_back({.left = group.threshold, .weight = group.weight});
  }
}

void LinkedRemoval::flip(Index cause) {
  const bool removes = !has(cause);
  is_removed_[cause] = removes ? 1 : 0;
  if (removes) {
    removed_.push_back(cause);
  } else {
    *std::ranges::find(removed_, cause) = removed_.back();
    removed_.pop_back();
  }
  const std::int64_t sign = removes ? 1 : -1;
  Units change = problem_.own[cause];
  std::size_t work = 4 + removed_.size() / 8;
  for (const Index supplier : suppliers_of(cause)) {
    const Index other_reasons = reasons_[supplier] - (removes ? 0 : 1);
    reasons_[supplier] = other_reasons + (removes ? 1 : 0);
    if (other_reasons > 0) continue;
    work += holdings_of(supplier).size();
    for (const auto [group, supply] : holdings_of(supplier)) {
      Standing& standing = standings_[group];
      const bool was_exposed = standing.left <= 0;
      standing.left -= sign * supply;
      change += was_exposed != (standing.left <= 0) ? standing.weight : 0;
    }
  }
  value_ += sign * change;
  counter_.tick(work);
}

}  // namespace maxexposure::solver

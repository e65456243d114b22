#include "solve/core/reduction.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <limits>

#include "solve/core/divide_up.hpp"

namespace maxexposure::solver {
namespace {

constexpr Index kEmptySlot = std::numeric_limits<Index>::max();
// Groups are copied so many at a time, so that a huge instance does not hold up a stop request.
constexpr std::size_t kCopiedAtOnce = 1024;

std::size_t pins_in(const Subproblem& problem, std::span<const Index> groups) {
  std::size_t count = 0;
  for (const Index group : groups) count += problem.ranges_of(group).size();
  return count;
}

}  // namespace

void Reducer::apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  copy_ranges(parent, fixings, child);
  child.weight.clear();
  child.start.assign(1, 0);
  const std::size_t most_pins = pins_in(parent, fixings.live_groups);
  child.weight.reserve(fixings.live_groups.size());
  child.start.reserve(fixings.live_groups.size() + 1);
  child.pins.reserve(most_pins);
  child.multipliers.reserve(most_pins);
  shortened_.clear();
  for (std::span groups(fixings.live_groups); !groups.empty();) {
    const auto stretch = groups.first(std::min(kCopiedAtOnce, groups.size()));
    copy_whole_groups(parent, fixings, stretch, child);
    groups = groups.subspan(stretch.size());
  }
  child.pins.resize(child.start.back());
  child.multipliers.resize(child.start.back());
  if (!shortened_.empty()) note_likely_twins(parent, fixings, child);
  for (const Index group : shortened_) add_shortened_group(parent, fixings, group, child);
  for (Index range = 0; range < child.range_count(); ++range) child.profit[range] += child.own[range];
}

void Reducer::copy_ranges(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  counter_.tick(parent.range_count());
  child.budget = parent.budget;
  child.costs = parent.costs;
  child.state = parent.state;
  child.gained = parent.gained;
  child.removed = parent.removed;
  child.origin.resize(parent.range_count());
  child.own.resize(parent.range_count());
  local_.resize(parent.range_count());
  Index count = 0;
  for (Index range = 0; range < parent.range_count(); ++range) {
    local_[range] = count;
    child.origin[count] = parent.origin[range];
    child.own[count] = parent.own[range];
    count += fixings.assignments[range] == Assignment::open ? 1 : 0;
    if (fixings.assignments[range] != Assignment::removed) continue;
    assert(child.budget > 0);
    --child.budget;
    child.gained += parent.own[range];
    child.removed.push_back(parent.origin[range]);
  }
  child.origin.resize(count);
  child.own.resize(count);
  child.profit.assign(count, 0);
}

void Reducer::copy_whole_groups(const Subproblem& parent, const Fixings& fixings,
                                std::span<const Index> groups, Subproblem& child) {
  std::size_t count = child.group_count();
  std::size_t end = child.start.back();
  const std::size_t first_pin = end;
  const std::size_t most_pins = pins_in(parent, groups);
  counter_.tick(most_pins);
  child.weight.resize(count + groups.size());
  child.start.resize(count + groups.size() + 1);
  child.pins.resize(std::max(child.pins.size(), end + most_pins));
  child.multipliers.resize(std::max(child.multipliers.size(), end + most_pins));

  static_assert(static_cast<unsigned>(Assignment::open) == 0 &&
                (static_cast<unsigned>(Assignment::removed) & static_cast<unsigned>(Assignment::kept)) == 0);
  const Assignment* const assignments = fixings.assignments.data();
  const Index* const local = local_.data();
  Index* const pins = child.pins.data();
  Units* const multipliers = child.multipliers.data();
  for (const Index group : groups) {
    const auto ranges = parent.ranges_of(group);
    const Units* const from = parent.multipliers.data() + parent.start[group];
    unsigned seen = 0;  // The assignments of its ranges, as bits.
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const Index range = ranges[i];
      seen |= static_cast<unsigned>(assignments[range]);
      pins[end + i] = local[range];
      multipliers[end + i] = from[i];
    }
    if (seen == static_cast<unsigned>(Assignment::removed)) shortened_.push_back(group);
    if (seen != 0 || ranges.size() > child.budget) continue;
    end += ranges.size();
    child.weight[count++] = parent.weight[group];
    child.start[count] = static_cast<Index>(end);
  }
  child.weight.resize(count);
  child.start.resize(count + 1);
  for (std::size_t pin = first_pin; pin < end; ++pin) child.profit[pins[pin]] += multipliers[pin];
}

void Reducer::add_shortened_group(const Subproblem& parent, const Fixings& fixings, Index group,
                                  Subproblem& child) {
  counter_.tick(parent.ranges_of(group).size());
  const Units weight = parent.weight[group];
  ranges_.clear();
  multipliers_.clear();
  Units missing = weight;
  for (Index pin = parent.start[group]; pin < parent.start[group + 1]; ++pin) {
    if (fixings.assignments[parent.pins[pin]] != Assignment::open) continue;
    ranges_.push_back(local_[parent.pins[pin]]);
    multipliers_.push_back(parent.multipliers[pin]);
    missing -= parent.multipliers[pin];
  }
  if (ranges_.size() > child.budget) return;
  if (ranges_.size() < 2) {
    (ranges_.empty() ? child.gained : child.own[ranges_[0]]) += weight;
    return;
  }
  const Index twin = find_or_note(child, ranges_, child.group_count());
  if (twin == child.group_count()) {
    child.weight.push_back(0);
    child.pins.insert(child.pins.end(), ranges_.begin(), ranges_.end());
    child.multipliers.resize(child.pins.size());
    child.start.push_back(static_cast<Index>(child.pins.size()));
  }
  child.weight[twin] += weight;
  const Units more = missing > 0 ? divide_up(missing, std::ssize(ranges_)) : 0;
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    child.multipliers[child.start[twin] + i] += multipliers_[i] + more;
    child.profit[ranges_[i]] += multipliers_[i] + more;
  }
}

void Reducer::note_likely_twins(const Subproblem& parent, const Fixings& fixings, const Subproblem& child) {
  is_near_.assign(child.range_count(), 0);
  for (const Index group : shortened_) {
    counter_.tick(1);
    for (const Index range : parent.ranges_of(group)) {
      if (fixings.assignments[range] == Assignment::open) is_near_[local_[range]] = 1;
    }
  }
  counter_.tick(child.group_count());
  near_groups_.resize(child.group_count());
  std::size_t count = 0;
  for (Index group = 0; group < child.group_count(); ++group) {
    near_groups_[count] = group;
    count += is_near_[child.ranges_of(group).front()] & is_near_[child.ranges_of(group).back()];
  }
  slots_.assign(std::bit_ceil(2 * (count + shortened_.size())), kEmptySlot);
  for (const Index group : std::span(near_groups_).first(count)) {
    counter_.tick(child.ranges_of(group).size());
    find_or_note(child, child.ranges_of(group), group);
  }
}

Index Reducer::find_or_note(const Subproblem& child, std::span<const Index> ranges, Index next) {
  std::uint64_t hash = 0;
  for (const Index range : ranges) hash = (hash + range + 1) * 0x9e3779b97f4a7c15U;
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (hash >> 32U) & mask;
  for (; slots_[slot] != kEmptySlot; slot = (slot + 1) & mask) {
    if (std::ranges::equal(child.ranges_of(slots_[slot]), ranges)) return slots_[slot];
  }
  return slots_[slot] = next;
}

}  // namespace maxexposure::solver

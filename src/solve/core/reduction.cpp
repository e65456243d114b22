#include "solve/core/reduction.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <limits>

namespace maxexposure::solver {
namespace {

constexpr Index kEmptySlot = std::numeric_limits<Index>::max();

}  // namespace

void Reducer::apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  copy_ranges(parent, fixings, child);
  copy_groups(parent, fixings, child);
  for (Index range = 0; range < child.range_count(); ++range) child.profit[range] += child.own[range];
}

void Reducer::copy_ranges(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  counter_.tick(parent.range_count());
  child.budget = parent.budget;
  child.costs = parent.costs;
  child.state = parent.state;
  child.gained = parent.gained;
  child.removed = parent.removed;
  child.origin.clear();
  child.own.clear();
  local_.resize(parent.range_count());
  for (Index range = 0; range < parent.range_count(); ++range) {
    local_[range] = child.range_count();
    if (fixings.assignments[range] == Assignment::open) {
      child.origin.push_back(parent.origin[range]);
      child.own.push_back(parent.own[range]);
    } else if (fixings.assignments[range] == Assignment::removed) {
      assert(child.budget > 0);
      --child.budget;
      child.gained += parent.own[range];
      child.removed.push_back(parent.origin[range]);
    }
  }
  child.profit.assign(child.range_count(), 0);
}

void Reducer::copy_groups(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  const bool may_merge = child.budget < parent.budget;
  if (may_merge) slots_.assign(std::bit_ceil(2 * fixings.live_groups.size() + 1), kEmptySlot);
  std::size_t most_pins = 0;
  for (const Index group : fixings.live_groups) most_pins += parent.ranges_of(group).size();
  child.weight.clear();
  child.start.assign(1, 0);

  Index end = 0;
  for (const Index group : fixings.live_groups) {
    // Grows in steps, so that a huge instance does not hold up a stop request.
    const std::size_t size = parent.ranges_of(group).size();
    counter_.tick(size);
    if (end + size > std::min(child.pins.size(), child.multipliers.size())) {
      child.pins.reserve(most_pins);
      child.multipliers.reserve(most_pins);
      child.pins.resize(std::min(most_pins, end + size + Clock::kUsualInterval));
      child.multipliers.resize(child.pins.size());
    }
    const Index begin = end;
    bool is_dead = false;
    for (Index pin = parent.start[group]; pin < parent.start[group + 1]; ++pin) {
      const Assignment assignment = fixings.assignments[parent.pins[pin]];
      child.pins[end] = local_[parent.pins[pin]];
      child.multipliers[end] = parent.multipliers[pin];
      end += assignment == Assignment::open ? 1 : 0;
      is_dead |= assignment == Assignment::kept;
    }
    const Index count = end - begin;
    end = begin;
    if (is_dead || count > child.budget) continue;
    if (count < 2) {
      (count == 0 ? child.gained : child.own[child.pins[begin]]) += parent.weight[group];
      continue;
    }
    for (Index pin = begin; pin < begin + count; ++pin)
      child.profit[child.pins[pin]] += child.multipliers[pin];
    const Index next = child.group_count();
    const Index twin = may_merge ? find_or_note(child, {&child.pins[begin], count}, next) : next;
    if (twin == next) {
      end += count;
      child.weight.push_back(parent.weight[group]);
      child.start.push_back(end);
    } else {
      child.weight[twin] += parent.weight[group];
      for (Index i = 0; i < count; ++i)
        child.multipliers[child.start[twin] + i] += child.multipliers[begin + i];
    }
  }
  child.pins.resize(end);
  child.multipliers.resize(end);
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

#include "solve/reduction.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>

namespace maxexposure {
namespace {

constexpr Index kFree = std::numeric_limits<Index>::max();

}  // namespace

void Reducer::apply(const Subproblem& parent, const Verdict& verdict, Subproblem& child) {
  copy_ranges(parent, verdict, child);
  copy_groups(parent, verdict, child);
  for (Index range = 0; range < child.range_count(); ++range) child.load[range] += child.own[range];
}

void Reducer::copy_ranges(const Subproblem& parent, const Verdict& verdict, Subproblem& child) {
  watch_.tick(parent.range_count());
  child.budget = parent.budget;
  child.gained = parent.gained;
  child.removed = parent.removed;
  child.origin.clear();
  child.own.clear();
  local_.resize(parent.range_count());
  for (Index range = 0; range < parent.range_count(); ++range) {
    local_[range] = child.range_count();
    if (verdict.fates[range] == Fate::open) {
      child.origin.push_back(parent.origin[range]);
      child.own.push_back(parent.own[range]);
    } else if (verdict.fates[range] == Fate::removed) {
      --child.budget;
      child.gained += parent.own[range];
      child.removed.push_back(parent.origin[range]);
    }
  }
  child.load.assign(child.range_count(), 0);
}

void Reducer::copy_groups(const Subproblem& parent, const Verdict& verdict, Subproblem& child) {
  const bool may_merge = child.budget < parent.budget;
  if (may_merge) slots_.assign(std::bit_ceil(2 * verdict.live_groups.size() + 1), kFree);
  std::size_t most_pins = 0;
  for (const Index group : verdict.live_groups) most_pins += parent.ranges_of(group).size();
  child.weight.clear();
  child.start.assign(1, 0);

  Index end = 0;
  for (const Index group : verdict.live_groups) {
    // Grows in steps, so that a huge instance does not hold up a stop request.
    const std::size_t size = parent.ranges_of(group).size();
    watch_.tick(size);
    if (end + size > std::min(child.pins.size(), child.shares.size())) {
      child.pins.reserve(most_pins);
      child.shares.reserve(most_pins);
      child.pins.resize(std::min(most_pins, end + size + Clock::kUsualInterval));
      child.shares.resize(child.pins.size());
    }
    const Index begin = end;
    bool is_dead = false;
    for (Index pin = parent.start[group]; pin < parent.start[group + 1]; ++pin) {
      const Fate fate = verdict.fates[parent.pins[pin]];
      child.pins[end] = local_[parent.pins[pin]];
      child.shares[end] = parent.shares[pin];
      end += fate == Fate::open ? 1 : 0;
      is_dead |= fate == Fate::kept;
    }
    const Index count = end - begin;
    end = begin;
    if (is_dead || count > child.budget) continue;
    if (count < 2) {
      (count == 0 ? child.gained : child.own[child.pins[begin]]) += parent.weight[group];
      continue;
    }
    for (Index pin = begin; pin < begin + count; ++pin) child.load[child.pins[pin]] += child.shares[pin];
    const Index next = child.group_count();
    const Index twin = may_merge ? find_or_note(child, {&child.pins[begin], count}, next) : next;
    if (twin == next) {
      end += count;
      child.weight.push_back(parent.weight[group]);
      child.start.push_back(end);
    } else {
      child.weight[twin] += parent.weight[group];
      for (Index i = 0; i < count; ++i) child.shares[child.start[twin] + i] += child.shares[begin + i];
    }
  }
  child.pins.resize(end);
  child.shares.resize(end);
}

Index Reducer::find_or_note(const Subproblem& child, std::span<const Index> ranges, Index next) {
  std::uint64_t hash = 0;
  for (const Index range : ranges) hash = (hash + range + 1) * 0x9e3779b97f4a7c15U;
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (hash >> 32U) & mask;
  for (; slots_[slot] != kFree; slot = (slot + 1) & mask) {
    if (std::ranges::equal(child.ranges_of(slots_[slot]), ranges)) return slots_[slot];
  }
  return slots_[slot] = next;
}

}  // namespace maxexposure

#include "solve/linked/linked_reduction.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <utility>

namespace maxexposure::solver {
namespace {

// In place of a new number.
constexpr Index kDropped = ~Index{0};
constexpr Index kLost = kDropped - 1;
constexpr Index kInUse = 0;

std::uint64_t hashed(std::uint64_t hash, std::uint64_t value) {
  return (hash + value + 1) * 0x9e3779b97f4a7c15U;
}

/// The slot of the entry that `is_alike` accepts, or else a free one.
template <class IsAlike>
Index& slot_for(std::vector<Index>& slots, std::uint64_t hash, const IsAlike& is_alike) {
  const std::size_t mask = slots.size() - 1;
  std::size_t slot = (hash >> 32U) & mask;
  while (slots[slot] != kDropped && !is_alike(slots[slot])) slot = (slot + 1) & mask;
  return slots[slot];
}

/// Keeps the pins from `first` on in order, with each supplier once.
void insert_pin(std::vector<LinkedGroups::Pin>& pins, std::size_t first, const LinkedGroups::Pin& pin) {
  std::size_t place = pins.size();
  while (place > first && pins[place - 1].supplier > pin.supplier) --place;
  if (place > first && pins[place - 1].supplier == pin.supplier) {
    pins[place - 1].supply += pin.supply;
    pins[place - 1].share += pin.share;
  } else if (place == pins.size()) {
    pins.push_back(pin);
  } else {
    pins.insert(pins.begin() + static_cast<std::ptrdiff_t>(place), pin);
  }
}

/// Makes the numbers as small as they can plainly be, which tightens the shares and shows more twins.
void simplify(LinkedGroups::Group& group, std::span<LinkedGroups::Pin> pins) {
  std::int64_t total = 0;
  std::int64_t least = group.threshold;
  for (LinkedGroups::Pin& pin : pins) {
    pin.supply = std::min(pin.supply, group.threshold);
    total += pin.supply;
    least = std::min(least, pin.supply);
  }
  group.surplus = total - group.threshold;
  if (group.surplus < 0 || total == std::ssize(pins)) return;
  if (least > group.surplus) {
    // Every supplier must go.
    for (LinkedGroups::Pin& pin : pins) pin.supply = 1;
    group.threshold = std::ssize(pins);
    group.surplus = 0;
    return;
  }
  std::int64_t divisor = least;
  for (const LinkedGroups::Pin& pin : pins) divisor = std::gcd(divisor, pin.supply);
  if (divisor == 1) return;
  for (LinkedGroups::Pin& pin : pins) pin.supply /= divisor;
  group.threshold = (group.threshold + divisor - 1) / divisor;
  group.surplus = total / divisor - group.threshold;
}

}  // namespace

void LinkedReducer::apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  const LinkedGroups& from = parent.linked;
  mark_suppliers(parent, fixings);
  copy_causes(parent, fixings, child);
  copy_suppliers(from, child.linked);

  child.linked.groups.clear();
  child.linked.pins.clear();
  slots_.assign(std::bit_ceil(2 * fixings.live_groups.size() + 1), kDropped);
  taken_.assign(child.range_count(), 0);
  for (const Index group : fixings.live_groups) copy_group(from, from.groups[group], child);
}

/// Finds the suppliers of the live groups that are lost, and the causes that the others use.
void LinkedReducer::mark_suppliers(const Subproblem& parent, const Fixings& fixings) {
  const LinkedGroups& linked = parent.linked;
  new_supplier_.assign(linked.supplier_count(), kDropped);
  for (const Index group : fixings.live_groups) {
    const std::span pins = linked.pins_of(linked.groups[group]);
    counter_.tick(pins.size());
    for (const Pin& pin : pins) new_supplier_[pin.supplier] = kInUse;
  }
  counter_.tick(linked.causes.size() + parent.range_count());
  new_cause_.assign(parent.range_count(), kDropped);
  const auto is_removed = [&](Index cause) { return fixings.assignments[cause] == Assignment::removed; };
  for (Index supplier = 0; supplier < linked.supplier_count(); ++supplier) {
    if (new_supplier_[supplier] == kDropped) continue;
    if (std::ranges::any_of(linked.causes_of(supplier), is_removed)) {
      new_supplier_[supplier] = kLost;
      continue;
    }
    for (const Index cause : linked.causes_of(supplier)) new_cause_[cause] = kInUse;
  }
}

void LinkedReducer::copy_causes(const Subproblem& parent, const Fixings& fixings, Subproblem& child) {
  child.budget = parent.budget;
  child.costs = parent.costs;
  child.gained = parent.gained;
  child.removed = parent.removed;
  child.is_linked = true;
  child.linked.has_blocks = parent.linked.has_blocks;
  child.linked.coarseness = parent.linked.coarseness;
  for (Index cause = 0; cause < parent.range_count(); ++cause) {
    if (fixings.assignments[cause] != Assignment::removed) continue;
    --child.budget;
    child.gained += parent.own[cause];
    child.removed.push_back(parent.origin[cause]);
  }

  const Cost room = child.costs == nullptr ? 0 : child.costs->room_after(child.removed);
  const auto fits = [&](Index cause) {
    return child.budget > 0 && (child.costs == nullptr || child.costs->of(parent.origin[cause]) <= room);
  };
  child.origin.clear();
  child.own.clear();
  child.linked.fractions.clear();
  for (Index cause = 0; cause < parent.range_count(); ++cause) {
    const bool matters = new_cause_[cause] == kInUse || parent.own[cause] > 0;
    const bool stays = matters && fixings.assignments[cause] == Assignment::open && fits(cause);
    new_cause_[cause] = stays ? child.range_count() : kDropped;
    if (!stays) continue;
    child.origin.push_back(parent.origin[cause]);
    child.own.push_back(parent.own[cause]);
    child.linked.fractions.push_back(parent.linked.fractions[cause]);
  }
}

void LinkedReducer::copy_suppliers(const LinkedGroups& parent, LinkedGroups& child) {
  child.cause_starts.assign(1, 0);
  child.causes.clear();
  slots_.assign(std::bit_ceil(2 * std::size_t{parent.supplier_count()} + 1), kDropped);
  for (Index supplier = 0; supplier < parent.supplier_count(); ++supplier) {
    Index& number = new_supplier_[supplier];
    if (number != kInUse) continue;
    std::uint64_t hash = 0;
    for (const Index cause : parent.causes_of(supplier)) {
      if (new_cause_[cause] == kDropped) continue;
      child.causes.push_back(new_cause_[cause]);
      hash = hashed(hash, new_cause_[cause]);
    }
    const std::span causes = std::span(child.causes).subspan(child.cause_starts.back());
    number = kDropped;
    if (causes.empty()) continue;
    Index& slot = slot_for(slots_, hash,
                           [&](Index other) { return std::ranges::equal(child.causes_of(other), causes); });
    if (slot == kDropped) {
      slot = child.supplier_count();
      child.cause_starts.push_back(static_cast<Index>(child.causes.size()));
    }
    child.causes.resize(child.cause_starts.back());
    number = slot;
  }
}

void LinkedReducer::copy_group(const LinkedGroups& parent, const Group& from, Subproblem& child) {
  LinkedGroups& linked = child.linked;
  Group group = from;
  group.first_pin = static_cast<Index>(linked.pins.size());
  counter_.tick(2 * parent.pins_of(from).size());
  for (const Pin& pin : parent.pins_of(from)) {
    const Index supplier = new_supplier_[pin.supplier];
    if (supplier == kLost) {
      group.threshold -= pin.supply;
      group.flat_share += pin.share;
    } else if (supplier != kDropped) {
      insert_pin(linked.pins, group.first_pin,
                 {.supply = pin.supply, .share = pin.share, .supplier = supplier});
    }
  }
  group.end_pin = static_cast<Index>(linked.pins.size());

  if (group.threshold <= 0) {
    child.gained += group.weight;
  } else {
    const std::span pins = linked.pins_of(group);
    simplify(group, pins);
    if (group.surplus >= 0 && pins.size() == 1 && linked.causes_of(pins[0].supplier).size() == 1) {
      child.own[linked.causes_of(pins[0].supplier)[0]] += group.weight;
    } else if (group.surplus >= 0 && is_within(child.budget, linked, group)) {
      return add(linked, group);
    }
  }
  linked.pins.resize(group.first_pin);
}

bool LinkedReducer::is_within(std::size_t budget, const LinkedGroups& linked, const Group& group) {
  const std::span pins = linked.pins_of(group);
  if (pins.size() <= budget || std::cmp_less_equal(group.threshold, budget)) return true;
  if (linked.has_sole_causes() && group.threshold + group.surplus == std::ssize(pins)) return false;
  // Causes that share a supplier take less together than the sum of what each takes.
  for (const Pin& pin : pins) {
    for (const Index cause : linked.causes_of(pin.supplier)) taken_[cause] += pin.supply;
  }
  largest_.clear();
  for (const Pin& pin : pins) {
    for (const Index cause : linked.causes_of(pin.supplier)) {
      if (taken_[cause] > 0) largest_.push_back(std::exchange(taken_[cause], 0));
    }
  }
  counter_.tick(2 * largest_.size());
  const auto end = largest_.begin() + static_cast<std::ptrdiff_t>(std::min(budget, largest_.size()));
  std::ranges::nth_element(largest_, end, std::greater());
  return std::accumulate(largest_.begin(), end, std::int64_t{0}) >= group.threshold;
}

void LinkedReducer::add(LinkedGroups& child, const Group& group) {
  const std::span pins = child.pins_of(group);
  auto hash = static_cast<std::uint64_t>(group.threshold);
  for (const Pin& pin : pins)
    hash = hashed(hash, pin.supplier + (static_cast<std::uint64_t>(pin.supply) << 24U));
  const auto are_alike = [](const Pin& a, const Pin& b) {
    return a.supplier == b.supplier && a.supply == b.supply;
  };
  Index& slot = slot_for(slots_, hash, [&](Index other) {
    const Group& twin = child.groups[other];
    return twin.threshold == group.threshold && std::ranges::equal(child.pins_of(twin), pins, are_alike);
  });
  // No share need be more than the weight, which keeps the sums within 64 bits.
  const Units most = child.coarse(group.weight);
  for (Pin& pin : pins) pin.share = std::min(pin.share, most);
  if (slot == kDropped) {
    slot = static_cast<Index>(child.groups.size());
    child.groups.push_back(group);
    child.groups.back().flat_share = std::min(group.flat_share, most);
    return;
  }
  Group& twin = child.groups[slot];
  twin.weight += group.weight;
  twin.flat_share += std::min(group.flat_share, most);
  for (std::size_t i = 0; i < pins.size(); ++i) child.pins[twin.first_pin + i].share += pins[i].share;
  child.pins.resize(group.first_pin);
}

}  // namespace maxexposure::solver

#include "solve/core/linked_groups.hpp"

#include <algorithm>

namespace maxexposure::solver {
namespace {

/// Whether each way to lose `threshold` of supply among these pins has shares of `weight` or more.
bool are_shares_enough(std::span<const LinkedGroups::Pin> pins, std::int64_t threshold, Units weight) {
  if (weight <= 0) return true;
  if (threshold <= 0) return false;
  return pins.empty() ||
         (are_shares_enough(pins.subspan(1), threshold, weight) &&
          are_shares_enough(pins.subspan(1), threshold - pins[0].supply, weight - pins[0].share));
}

template <class Count>
std::size_t bytes_of(const LinkedGroups& linked, const Count& count) {
  return sizeof(Index) * (count(linked.cause_starts) + count(linked.causes)) +
         sizeof(LinkedGroups::Group) * count(linked.groups) + sizeof(LinkedGroups::Pin) * count(linked.pins) +
         sizeof(double) * count(linked.fractions);
}

}  // namespace

Units LinkedGroups::exposed_by(const std::vector<char>& is_removed) const {
  std::vector<std::int64_t> masks(supplier_count());  // All ones for a supplier that is lost.
  for (Index supplier = 0; supplier < supplier_count(); ++supplier) {
    for (const Index cause : causes_of(supplier)) masks[supplier] |= is_removed[cause] != 0 ? -1 : 0;
  }
  Units exposed = 0;
  for (const Group& group : groups) {
    std::int64_t lost = 0;
    for (const Pin& pin : pins_of(group)) lost += pin.supply & masks[pin.supplier];
    exposed += lost >= group.threshold ? group.weight : 0;
  }
  return exposed;
}

const char* LinkedGroups::broken_invariant() const {
  constexpr std::size_t kMostTried = 12;
  for (const Group& group : groups) {
    std::int64_t supply = 0;
    for (const Pin& pin : pins_of(group)) {
      if (pin.share < 0) return "a share is negative";
      if (pin.supply <= 0 || pin.supply > group.threshold) return "a supply is out of bounds";
      supply += pin.supply;
    }
    if (group.surplus < 0 || supply - group.threshold != group.surplus) return "a group's surplus is wrong";
    if (!is_in_block(group) && pins_of(group).size() <= kMostTried &&
        !are_shares_enough(pins_of(group), group.threshold, coarse(group.weight) - group.flat_share))
      return "a group's shares fall short of its weight";
  }
  return nullptr;
}

std::size_t LinkedGroups::bytes_used() const {
  return bytes_of(*this, [](const auto& list) { return list.size(); });
}

std::size_t LinkedGroups::bytes_held() const {
  return bytes_of(*this, [](const auto& list) { return list.capacity(); });
}

}  // namespace maxexposure::solver

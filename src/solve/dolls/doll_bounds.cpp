#include "solve/dolls/doll_bounds.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace maxexposure::solver {

void drop_by_removed(Sizes& sizes, const Frontier& frontier, const SizeBounds& bounds,
                     const OrderedInstance& instance, const Rules& rules) {
  if (rules.margins && !instance.sizes.are_all_one()) {
    std::erase_if(sizes, [&](Index size) {
      return std::ranges::any_of(frontier.removed, [&](const Frontier::Removed& removed) {
        return removed.worth + bounds.at(size - removed.size) < bounds.wanted(size);
      });
    });
  } else if (rules.margins) {
    const Units least = std::ranges::min(frontier.removed, {}, &Frontier::Removed::worth).worth;
    std::erase_if(sizes, [&](Index size) { return least + bounds.at(size - 1) < bounds.wanted(size); });
  }
  if (!rules.layers) return;
  std::erase_if(sizes, [&](Index size) {
    Units most = std::numeric_limits<Units>::max();
    Units layers = 0;
    Index rest = size;
    for (const Frontier::Removed& removed : frontier.removed)
      most = std::min(most, (layers += removed.layer) + bounds.at(rest -= removed.size));
    return most < bounds.wanted(size);
  });
}

void drop_by_profits(Sizes& sizes, const Frontier& frontier, const FrontierProfits& profits,
                     const SizeBounds& bounds, const OrderedInstance& instance, const Rules& rules) {
  // The mixes are a = 1/4 to 4/4. Each division rounds towards a higher bound.
  constexpr Units kMixes = 4;
  std::array<Units, kMixes> over{};
  for (Index i = 0; i < profits.count; ++i) {
    const Units room =
        (Units{instance.top_profit} * profits.sizes[i] - profits.untouched_profits[i]) / kMixes;
    for (Units mix = 0; mix < kMixes; ++mix)
      over[mix] += std::max<Units>(0, profits.profits[i] - (mix + 1) * room);
  }
  std::erase_if(sizes, [&](Index size) {
    const Index left = size - frontier.size;
    Units most = rules.frontier_profits ? profits.top[std::min(left, profits.top_size)] : profits.total;
    if (rules.mixed_bound) {
      const Units rise =
          (Units{instance.top_profit} * left - (bounds.at(left) >> instance.shift)) / kMixes + 1;
      for (Units mix = 0; mix < kMixes; ++mix) most = std::min(most, over[mix] + (mix + 1) * rise);
    }
    const Units missing = bounds.wanted(size) - bounds.at(left) - frontier.gained;
    return most <= (missing - 1) >> instance.shift;
  });
}

}  // namespace maxexposure::solver

#include "solve/dolls/doll_bounds.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace maxexposure {

void drop_by_removed(Sizes& sizes, const Rim& rim, const Ceiling& ceiling, const Rules& rules) {
  if (rules.margins) {
    const Units least = std::ranges::min(rim.removed, {}, &Rim::Removed::worth).worth;
    std::erase_if(sizes, [&](Index size) { return least + ceiling.at(size - 1) < ceiling.wanted(size); });
  }
  if (!rules.layers) return;
  std::erase_if(sizes, [&](Index size) {
    Units most = std::numeric_limits<Units>::max();
    Units layers = 0;
    Index rest = size;
    for (const Rim::Removed& removed : rim.removed)
      most = std::min(most, (layers += removed.layer) + ceiling.at(--rest));
    return most < ceiling.wanted(size);
  });
}

void drop_by_loads(Sizes& sizes, const Rim& rim, const RimLoads& loads, const Ceiling& ceiling,
                   const Terrain& terrain, const Rules& rules) {
  // The mixes are a = 1/4 to 4/4. Each division rounds towards a higher bound.
  constexpr Units kMixes = 4;
  std::array<Units, kMixes> over{};
  for (Index i = 0; i < loads.count; ++i) {
    const Units room = (terrain.top_load - loads.untouched_loads[i]) / kMixes;
    for (Units mix = 0; mix < kMixes; ++mix)
      over[mix] += std::max<Units>(0, loads.loads[i] - (mix + 1) * room);
  }
  std::erase_if(sizes, [&](Index size) {
    const auto left = static_cast<Index>(size - rim.removed.size());
    Units most = loads.top[rules.rim_loads ? std::min(left, loads.count) : loads.count];
    if (rules.mixed_bound) {
      const Units rise = (Units{terrain.top_load} * left - (ceiling.at(left) >> terrain.shift)) / kMixes + 1;
      for (Units mix = 0; mix < kMixes; ++mix) most = std::min(most, over[mix] + (mix + 1) * rise);
    }
    const Units missing = ceiling.wanted(size) - ceiling.at(left) - rim.gained;
    return most <= (missing - 1) >> terrain.shift;
  });
}

}  // namespace maxexposure

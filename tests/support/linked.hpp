// The problem with needs and shared causes, solved by trying every set. The rule here shares no code with the
// library.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "support/brute_force.hpp"
#include "support/dice.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {

/// A RangeSet has the assets after the ranges.
struct Linked {
  Instance plain;
  std::vector<std::uint32_t> needs;     // For each point.
  std::vector<std::uint32_t> supplies;  // For each range.
  std::vector<RangeSet> depends_on;     // For each range and asset.
  Losable losable = Losable::all;

  [[nodiscard]] std::size_t size() const { return depends_on.size(); }

  /// What a loss is chosen from.
  [[nodiscard]] RangeSet choices() const {
    const RangeSet all = only(size()) - 1;
    const RangeSet ranges = only(plain.range_count) - 1;
    if (losable == Losable::all) return all;
    return losable == Losable::ranges ? ranges : all & ~ranges;
  }

  /// The removed ones, and all that fail with them.
  [[nodiscard]] RangeSet gone(RangeSet removed, RangeSet safe = 0) const {
    for (RangeSet before = 0; before != removed;) {
      before = removed;
      for (std::size_t each = 0; each < size(); ++each) {
        if ((depends_on[each] & removed) != 0) removed |= only(each) & ~safe;
      }
    }
    return removed;
  }

  /// `down` has all its consequences.
  [[nodiscard]] bool is_exposed(std::size_t point, RangeSet down) const {
    std::uint64_t supply = 0;
    for (RangeSet left = plain.points[point].ranges & ~down; left != 0; left &= left - 1)
      supply += supplies[static_cast<std::size_t>(std::countr_zero(left))];
    return supply < needs[point];
  }

  [[nodiscard]] Weight exposed(RangeSet removed, RangeSet safe = 0) const {
    const RangeSet down = gone(removed, safe);
    Weight weight = 0;
    for (std::size_t point = 0; point < plain.points.size(); ++point)
      weight += is_exposed(point, down) ? plain.points[point].weight : 0;
    return weight;
  }

  /// The greatest exposed weight for each k from 0 to `size`.
  [[nodiscard]] std::vector<Weight> optima(RangeSet safe = 0) const {
    std::vector<Weight> best(size() + 1, exposed(0));
    const RangeSet open = choices() & ~safe;
    for (RangeSet set = open; set != 0; set = (set - 1) & open) {
      Weight& entry = best[static_cast<std::size_t>(std::popcount(set))];
      entry = std::max(entry, exposed(set, safe));
    }
    for (std::size_t k = 1; k < best.size(); ++k) best[k] = std::max(best[k], best[k - 1]);
    return best;
  }
};

inline RangeSet random_set(std::size_t size, std::size_t one_in, Dice& dice) {
  RangeSet set = 0;
  for (std::size_t each = 0; each < size; ++each) set |= dice.one_in(one_in) ? only(each) : 0;
  return set;
}

inline Coverage coverage_of(const Linked& linked) {
  std::vector<double> weights;
  weights.reserve(linked.plain.points.size());
  for (const Instance::Point& point : linked.plain.points) weights.push_back(point.weight);
  std::vector<Dependency> dependencies;
  for (Index range = 0; range < linked.size(); ++range) {
    for (Index cause = 0; cause < linked.size(); ++cause) {
      if ((linked.depends_on[range] & only(cause)) != 0)
        dependencies.push_back({.range = range, .cause = cause});
    }
  }
  return coverage_of(linked.plain)
      .with_needs(linked.needs, weights)
      .with_supplies(linked.supplies)
      .with_causes(linked.size() - linked.plain.range_count, dependencies, linked.losable);
}

inline void add_needs(Linked& linked, Dice& dice) {
  const std::int64_t most_supply = dice.pick(std::vector<std::int64_t>{1, 1, 3, 8, 1'000'000'000});
  const std::int64_t least_supply = dice.one_in(4) ? 0 : 1;
  for (std::uint32_t& supply : linked.supplies)
    supply = static_cast<std::uint32_t>(dice.between(least_supply, most_supply));
  const auto draw = [&](std::int64_t least) {
    return static_cast<std::uint32_t>(dice.between(least, most_supply == 1 ? 3 : 2 * most_supply));
  };
  std::ranges::fill(linked.needs, draw(2));
  if (dice.one_in(2)) std::ranges::generate(linked.needs, [&] { return draw(0); });
}

/// Mostly on assets, and now and then on a range, in a chain or in a circle.
inline void add_causes(Linked& linked, std::size_t assets, Dice& dice) {
  const std::size_t ranges = linked.plain.range_count;
  linked.depends_on.resize(ranges + assets);
  const std::size_t most_links = 1 + dice.below(3);
  for (std::size_t each = 0; each < linked.size(); ++each) {
    const std::size_t links = each < ranges || dice.one_in(3) ? dice.below(most_links + 1) : 0;
    for (std::size_t link = 0; link < links; ++link)
      linked.depends_on[each] |=
          only(dice.one_in(8) ? dice.below(linked.size()) : ranges + dice.below(assets));
  }
  linked.losable = dice.pick(std::vector{Losable::all, Losable::all, Losable::assets, Losable::ranges});
}

/// By the seed's remainder of 3: with needs, with causes, or with both. It has `size` ranges and assets.
inline Linked linked_instance(std::uint64_t seed, std::size_t size = 10) {
  Dice dice(seed);
  const std::size_t assets = seed % 3 == 0 ? 0 : 1 + dice.below(size / 2);
  const std::size_t ranges = size - assets;
  Linked linked;
  linked.plain = dice.one_in(3) ? lattice_disks(ranges, dice)
                                : scattered({.ranges = ranges,
                                             .points = 1 + dice.below(5 * size),
                                             .least_draws = dice.below(4),
                                             .most_draws = 3 + dice.below(4)},
                                            dice);
  linked.plain = with_weights(linked.plain, weights_for(seed), dice);
  linked.needs.assign(linked.plain.points.size(), 1);
  linked.supplies.assign(ranges, 1);
  linked.depends_on.resize(ranges);
  if (seed % 3 != 1) add_needs(linked, dice);
  if (assets > 0) add_causes(linked, assets, dice);
  return linked;
}

}  // namespace maxexposure::test

// The groups of a subproblem whose network is not plain.
//
// Here the subproblem's ranges are **causes**: the ranges and the assets that a set may remove. A
// **supplier** stands for the network's ranges that fail with just the same causes, and it is lost with any
// one of them. A group lists its suppliers, each with its supply, and is exposed once the lost supply reaches
// its
// **threshold**.
//
// A group also shares out its weight: each supplier has a share, and there is a flat one. Whichever suppliers
// expose the group, their shares and the flat one add up to its weight or more. Shares can add up to many
// times the weight, so they count in coarser units.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/core/scale.hpp"

namespace maxexposure::solver {

struct LinkedGroups {
  static constexpr std::size_t kMostInBlock = 8;

  struct Pin {
    std::int64_t supply;  // Above 0, and at most the threshold.
    Units share;
    Index supplier;
  };
  struct Group {
    Units weight;
    Units flat_share;
    std::int64_t threshold;  // Above 0.
    std::int64_t surplus;    // The supply of all its pins, less the threshold.
    Index first_pin;
    Index end_pin;
  };

  std::vector<Index> cause_starts = {0};  // For each supplier, and then their end.
  std::vector<Index> causes;              // Ascending for each supplier.
  std::vector<Group> groups;
  std::vector<Pin> pins;  // Ascending by supplier for each group.
  /// For each cause, how much of it the linear relaxation removes, as far as that is known.
  std::vector<double> fractions;
  unsigned coarseness = 0;  // A share's unit is 2 to this power.
  /// Whether the small groups share out their weight together, as linked/block.hpp says. Their own shares are
  /// then only a start for that, and need not be enough.
  bool has_blocks = false;

  [[nodiscard]] Index supplier_count() const { return static_cast<Index>(cause_starts.size() - 1); }
  [[nodiscard]] std::span<const Index> causes_of(Index supplier) const {
    return {causes.data() + cause_starts[supplier], causes.data() + cause_starts[supplier + 1]};
  }
  /// Whether each supplier has one cause. No two then have the same.
  [[nodiscard]] bool has_sole_causes() const { return causes.size() == supplier_count(); }
  [[nodiscard]] std::span<const Pin> pins_of(const Group& group) const {
    return {pins.data() + group.first_pin, pins.data() + group.end_pin};
  }
  [[nodiscard]] std::span<Pin> pins_of(const Group& group) {
    return {pins.data() + group.first_pin, pins.data() + group.end_pin};
  }
  [[nodiscard]] bool is_in_block(const Group& group) const {
    return has_blocks && pins_of(group).size() <= kMostInBlock;
  }
  /// In the units of shares, rounded up.
  [[nodiscard]] Units coarse(Units units) const { return -(-units >> coarseness); }

  /// The weight of the groups that the flagged causes expose. It costs a pass.
  [[nodiscard]] Units exposed_by(const std::vector<char>& is_removed) const;
  /// The first invariant that does not hold, or null. It tries the shares of small groups against every set
  /// of their suppliers.
  [[nodiscard]] const char* broken_invariant() const;

  [[nodiscard]] std::size_t size() const { return pins.size() + causes.size(); }
  [[nodiscard]] std::size_t bytes_used() const;
  [[nodiscard]] std::size_t bytes_held() const;
};

}  // namespace maxexposure::solver

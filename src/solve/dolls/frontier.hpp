// A hole and its frontier: the removed ranges, and the groups that have one of them and can still be exposed.
//
// Each open range of those groups has a slot, and each group has one bit for each slot. The frontier is
// small, so every node has a copy, and a vector loop goes over eight groups at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solve/dolls/ordered_instance.hpp"
#include "support/simd.hpp"

namespace maxexposure::solver {

struct Frontier {
  static constexpr Index kFree = ~Index{0};
  static constexpr Index kSlotsPerPlane = 32;

  /// What is stored of a group: its coarse weight, its number of open ranges, its index, the place of its
  /// first removed range, and then its planes of bits.
  enum Row : Index { weight_row, size_row, group_row, layer_row, first_plane };

  struct Removed {
    Index range;
    Index size;
    Units worth;  // Its own weight, and that of its groups that are exposed or can be.
    Units layer;  // The same, for the groups that no range removed before it is in.
  };

  Units gained = 0;
  Index size = 0;  // Of the hole.
  std::vector<Removed> removed;

  // For each slot. Their number is a multiple of kSlotsPerPlane.
  std::vector<Index> ranges;
  std::vector<std::int32_t> proportions;  // See frontier_profits.hpp.

  Index group_count = 0;
  /// Column after column, each with all the rows of eight groups. Places past the last group hold zeros.
  std::vector<Octet> cells;

  [[nodiscard]] Index plane_count() const { return static_cast<Index>(ranges.size() / kSlotsPerPlane); }
  [[nodiscard]] Index row_count() const { return first_plane + plane_count(); }
  [[nodiscard]] Index column_count() const { return (group_count + Octet::kSize - 1) / Octet::kSize; }
};

/// Makes the frontier that is left after a decision on one range. Groups with over `budget` open ranges go.
class FrontierEditor {
 public:
  explicit FrontierEditor(const OrderedInstance& instance)
      : instance_(instance),
        slot_of_(instance.problem.range_count(), Frontier::kFree),
        lost_(instance.problem.range_count()) {}

  /// `joining` are the range's groups that were untouched.
  void remove(Frontier& frontier, Index range, std::span<const Index> joining, Index budget);
  void keep(Frontier& frontier, Index range, Index budget);

 private:
  /// Returns the weight of the range's groups.
  template <bool IsRemoved>
  Units decide(Frontier& frontier, Index range, Index budget);
  void give_slots(Frontier& frontier, std::span<const Index> groups);
  void join(Frontier& frontier, Index range, std::span<const Index> groups, Index budget);

  const OrderedInstance& instance_;
  std::vector<Index> slot_of_;       // For each range; kFree between calls.
  std::vector<std::uint64_t> lost_;  // For each range. It means nothing, and may wrap, unless it is removed.
  std::vector<Index> places_;
  std::vector<Index> joining_;
};

}  // namespace maxexposure::solver

// Sorts the small groups of a subproblem into blocks.
//
// The largest come first. A group joins the block that has the most weight around its suppliers, as that is
// where its losses most need to agree with others. If no block has all its suppliers, it starts one.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/linked/block.hpp"

namespace maxexposure::solver {

class Blocks {
 public:
  /// Whether blocks can tighten the bound, and their tables are not too many.
  static bool suit(const LinkedGroups& linked);

  /// For the groups that `is_in_block` names, in place of any earlier ones.
  void build(const LinkedGroups& linked, std::size_t budget, WorkCounter& counter);
  /// Leaves the shares with the groups, where the blocks of the next subproblem start from.
  void give_back(LinkedGroups& linked) const;

  [[nodiscard]] std::span<Block> all() { return blocks_; }

 private:
  static constexpr Index kNone = ~Index{0};
  struct Link {
    Index block;
    Index next;
  };

  void order_by_size(const LinkedGroups& linked);
  Index block_for(std::span<const LinkedGroups::Pin> pins, WorkCounter& counter);

  std::vector<Block> blocks_;
  std::vector<Index> order_;       // The groups that are in blocks,
  std::vector<Index> block_of_;    // and the block of each.
  std::vector<Index> first_link_;  // For each supplier, a list of its blocks.
  std::vector<Link> links_;
};

}  // namespace maxexposure::solver

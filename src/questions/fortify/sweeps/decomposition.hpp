// A binary tree with a leaf for each range, along which the network comes apart at few ranges. It is a branch
// decomposition (Robertson and Seymour, 1991), made from an order of elimination.
//
// Each group has its **home** at the leaf of its first range in that order. The edge above a node parts the
// leaves in two, and its **separator** is the ranges that both sides use: by their leaves, or in the groups
// that are at home there. The tree starts without groups, and takes in more as it may grow wider. Leaving a
// group out only weakens the attacker.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "questions/fortify/game.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Decomposition {
 public:
  static constexpr Index kNoNode = std::numeric_limits<Index>::max();
  /// The plans and the attacks can meet a separator of n ranges in 3^n ways.
  static constexpr std::size_t kMostWidth = 14;

  struct Node {
    Index left = kNoNode;
    Index right = kNoNode;
    Index parent = kNoNode;
    std::size_t removable = 0;          // The leaves below it whose ranges are no candidates.
    std::vector<Index> separator = {};  // Ascending. That of a leaf always has its range.

    // Of a leaf.
    Index range = 0;
    std::vector<Index> groups = {};

    [[nodiscard]] bool is_leaf() const { return left == kNoNode; }
  };

  /// Of a plain game. It has no nodes if the network is too wide or too large.
  Decomposition(const Game& game, WorkCounter& counter);

  /// The leaves come first, and children before their parents. So the last is the root.
  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }
  [[nodiscard]] Index sibling_of(Index node) const {
    const Node& parent = nodes_[nodes_[node].parent];
    return parent.left == node ? parent.right : parent.left;
  }
  [[nodiscard]] bool is_below(Index range, Index node) const;

  /// Takes in each group that leaves all separators within this width, the heaviest first. Returns
  /// whether there was one.
  bool widen(std::size_t width, WorkCounter& counter);

 private:
  /// A node without a parent yet, and the ranges in its groups that are still to be eliminated.
  struct Subtree {
    Index node;
    std::vector<Index> open;
  };

  Subtree join_all(std::vector<Subtree> subtrees, WorkCounter& counter);
  [[nodiscard]] Index home_of(Index group) const;
  bool take_in(Index group, std::size_t width, WorkCounter& counter);

  const Coverage* coverage_;
  std::vector<Node> nodes_;
  std::vector<Index> leaf_of_;
  std::vector<Index> left_out_;  // Groups.
};

}  // namespace maxexposure::solver

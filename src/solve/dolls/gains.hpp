// What each range would add to a hole, and the rule that a hole must not gain by a swap.
//
// A range's gain is the weight of the groups that lack only that range to be exposed. It can only rise as the
// hole grows, while a removed range's worth can only fall. So once a kept range gains more than a removed one
// is worth, a swap of the two betters every hole of the node. None of them is then the best set of its size,
// or a part of the best set, and the node is closed. That leaves the search only the smooth edges of a hole.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/dolls/frontier.hpp"
#include "solve/dolls/ordered_instance.hpp"

namespace maxexposure::solver {

class Gains {
 public:
  /// For an empty hole.
  Gains(const OrderedInstance& instance, WorkCounter& counter);

  /// Moves to the frontier's hole, at the cost of the ranges that are not at the start of both.
  void follow(const Frontier& frontier);
  /// Without the range's own weight. It is 0 or less for a range of the hole.
  [[nodiscard]] Units of(Index range) const { return gains_[range]; }
  /// Whether it pays to swap this range, if it is kept, for one of the hole that was last followed. With
  /// costs, that one must cost no less.
  [[nodiscard]] bool has_swap(Index range, const Frontier& frontier) const;

 private:
  /// The number of a group's ranges that are not in the hole, times kOne, plus the sum of their indices.
  using Lack = std::uint64_t;
  static constexpr Lack kOne = Lack{1} << 44U;

  void add(Index range);
  void drop(Index range);
  /// The part of the range's gain that needs `removed`.
  [[nodiscard]] Units shared(Index range, Index removed) const;

  const OrderedInstance& instance_;
  WorkCounter& counter_;
  std::vector<Index> hole_;
  std::vector<Lack> lacks_;
  std::vector<Units> gains_;  // One more than the ranges, which takes what belongs to none.
};

}  // namespace maxexposure::solver

// The Lagrangian bound on a frontier, with proportional multipliers.
//
// Each range has a whole number, its proportion. A group's multiplier for a range is proportion x rate, where
// the rate is the group's weight over the sum of its ranges' proportions, rounded up. Whatever the
// proportions, those multipliers add up to the weight or more, which is all that the bound asks. A pass then
// lowers the proportions of profitable ranges. It is less exact than water-filling, but it runs on vectors,
// and a child inherits one number a range and not one a pin.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/dolls/frontier.hpp"
#include "solve/dolls/untouched.hpp"

namespace maxexposure::solver {

/// One entry for each open range of the frontier.
struct FrontierProfits {
  Index count = 0;
  std::vector<Index> slots;
  std::vector<Coarse> profits;
  std::vector<Coarse> untouched_weights;
  std::vector<Coarse> untouched_profits;
  std::vector<Coarse> sizes;
  Units total = 0;
  std::vector<Units> top;  // No ranges of size r have more profit than top[r].
  Index top_size = 0;      // The last r that is filled in.
};

class FrontierDescent {
 public:
  /// A slot holds the logarithm of its proportion, in these parts of a doubling.
  static constexpr std::int32_t kDoubling = 1 << 23;

  explicit FrontierDescent(const RangeSizes& sizes) : sizes_(sizes) {}

  /// Finds the profits from the proportions, and then moves the proportions for the next pass. Frees the
  /// slots of no group.
  const FrontierProfits& pass(Frontier& frontier, const Untouched& untouched, Index room);

 private:
  void move_proportions(Frontier& frontier);
  void add_up_top();
  void pack_top(Index room);

  const RangeSizes& sizes_;
  std::vector<std::uint64_t> by_ratio_;
  FrontierProfits result_;
  std::vector<std::int32_t> proportions_;
  std::vector<Coarse> slot_profits_;
  std::vector<Coarse> sorted_;
  std::vector<Octet> rates_;
};

}  // namespace maxexposure::solver

// Loads on a rim, levelled by proportional shares.
//
// Each range has a whole-number pull, and a group gives each of its ranges pull x rate, where the rate is its
// weight over the sum of their pulls, rounded up. Whatever the pulls, those shares add up to the weight or
// more, which is all that the load bound asks. A pass then weakens the pull of heavy ranges. It is less exact
// than water-filling, but it runs on vectors, and a child inherits one number a range and not one a pin.
#pragma once

#include <cstdint>
#include <vector>

#include "solve/dolls/rim.hpp"
#include "solve/dolls/untouched.hpp"

namespace maxexposure {

/// One entry for each open range of the rim.
struct RimLoads {
  Index count = 0;
  std::vector<Index> slots;
  std::vector<Coarse> loads;
  std::vector<Coarse> untouched_weights;
  std::vector<Coarse> untouched_loads;
  std::vector<Units> top;  // top[r] is the sum of the r largest loads.
};

class RimLeveller {
 public:
  /// A slot holds the logarithm of its pull, in these parts of a doubling.
  static constexpr float kDoubling = 0x1p23F;

  /// Finds the loads from the pulls, and then moves the pulls for the next pass. Frees the slots of no group.
  const RimLoads& pass(Rim& rim, const Untouched& untouched);

 private:
  void move_pulls(Rim& rim);
  void add_up_top();

  RimLoads result_;
  std::vector<std::int32_t> pulls_;
  std::vector<Coarse> slot_loads_;
  std::vector<Coarse> sorted_;
  std::vector<Octet> rates_;
};

}  // namespace maxexposure

// What a pass of the doll search sets out to prove: a bound for each size.
//
// For each j under the budget k: no set of size j exposes more than at(j). These values are superadditive,
// at(i + j) >= at(i) + at(j), so a set that falls into separate holes keeps to its bound if each hole does.
// For k itself: no single hole of size k reaches the target. A smaller hole of size j can only be part of a
// set that does if it exposes target - at(k - j), so those are looked for too.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

#include "solve/core/scale.hpp"

namespace maxexposure::solver {

class SizeBounds {
 public:
  /// No set exposes more than `total`. All values are multiples of `step`.
  SizeBounds(std::size_t budget, Units total, Units step)
      : values_(budget), wanted_(budget + 1), total_(total), step_(step) {}

  /// Whether that changed the bounds. `size` is under the budget.
  bool raise(std::size_t size, Units value) {
    assert(size > 0 && size < budget());
    value = std::min(value, total_);
    if (value <= values_[size]) return false;
    for (std::size_t larger = size; larger < budget(); ++larger) {
      values_[larger] = std::max(values_[larger], std::min(total_, values_[larger - size] + value));
    }
    aim_at(target());
    return true;
  }

  void aim_at(Units target) {
    wanted_[budget()] = target;
    for (std::size_t size = 1; size < budget(); ++size) {
      wanted_[size] = std::min(values_[size] + step_, target - values_[budget() - size]);
    }
  }

  void aim_above(Units value) { aim_at(value + step_); }

  /// Fills the dips among the larger sizes, unless that lets separate holes reach the target. A size whose
  /// optimum is low beside its neighbours' is the dearest to prove, and its low bound prunes little. Smaller
  /// sizes are cheap to prove, and bound what a hole can still add.
  [[nodiscard]] SizeBounds smoothed() const;

  [[nodiscard]] std::size_t budget() const { return values_.size(); }
  [[nodiscard]] Units at(std::size_t size) const { return values_[size]; }
  [[nodiscard]] Units target() const { return wanted_.back(); }
  /// The search must meet every hole of this size that exposes this much, unless a swap betters it.
  [[nodiscard]] Units wanted(std::size_t size) const { return wanted_[size]; }

  /// The most that separate holes could expose with the full budget.
  [[nodiscard]] Units of_parts() const {
    Units most = 0;
    for (std::size_t size = 1; size < budget(); ++size) {
      most = std::max(most, values_[size] + values_[budget() - size]);
    }
    return std::min(most, total_);
  }

 private:
  std::vector<Units> values_;
  std::vector<Units> wanted_;
  Units total_;
  Units step_;
};

}  // namespace maxexposure::solver

// Turns weights into 64-bit whole numbers, so that every bound in the search is exact.
//
// Whole weights, and decimals with few digits, are multiples of one quantum. They are counted in quanta,
// and each quantum is cut into `step` units so that a weight can be shared out finely. A better set is then
// better by a whole step, which prunes ties. Any other weights are rounded up to a 2^-61 part of their total.
// Either way, a bound in units converts back to a true bound on the weight.
#pragma once

#include <cstdint>
#include <span>

namespace maxexposure::solver {

using Units = std::int64_t;

class Scale {
 public:
  /// Weights without a quantum are rounded, so sets that tie differ a little in units, and a search would not
  /// prune them. This is far over that difference, and about a 70th of the promised tolerance.
  static constexpr double kTieTolerance = 0x1p-36;

  Scale() = default;
  /// For these positive weights, whose units add up to about 2^61 at most. `exact` says that they are sums
  /// of whole numbers under 2^53.
  Scale(std::span<const double> weights, bool exact);

  [[nodiscard]] Units units_of(double weight) const;
  /// The weight that these units stand for, up to rounding.
  [[nodiscard]] double weight_of(Units units) const;
  /// No set of groups with at most these units weighs more.
  [[nodiscard]] double weight_at_most(Units units) const;

  /// The least multiple of a step whose `weight_at_most` reaches this weight, or else more than any set has.
  [[nodiscard]] Units least_units_for(double weight) const;

  /// The units of every set of groups are a multiple of this.
  [[nodiscard]] Units step() const { return Units{1} << (quantum_ > 0 ? shift_ : 0); }
  [[nodiscard]] Units round_down(Units units) const { return units & -step(); }
  /// The relative difference under which two sets count as equally good.
  [[nodiscard]] double tolerance() const { return quantum_ > 0 ? 0 : kTieTolerance; }

 private:
  bool try_quantum(std::span<const double> weights, double quantum);

  double quantum_ = 1;  // 0 where the weights have none.
  int shift_ = 0;
  bool exact_ = true;
};

}  // namespace maxexposure::solver

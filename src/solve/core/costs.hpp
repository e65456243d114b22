// Costs and a budget as whole numbers, so that whether a set fits is exact.
//
// Whole costs are counted in their greatest common divisor. Others are rounded down to a 2^-52 part of the
// budget, which is raised by a relative 2^-40: costs of 0.1 and 0.2 fit in 0.3.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure::solver {

using Cost = std::int64_t;

class Costs {
 public:
  /// All are finite, and zero or more.
  Costs(std::span<const double> costs, double budget);

  /// By the range's index in the coverage. Any that is past the budget is just past it.
  [[nodiscard]] Cost of(Index range) const { return costs_[range]; }
  [[nodiscard]] Cost budget() const { return budget_; }
  /// What is left of the budget after these ranges, or -1.
  [[nodiscard]] Cost room_after(std::span<const Index> ranges) const;
  /// No set that fits has more ranges.
  [[nodiscard]] std::size_t most_ranges() const;
  /// Whether any `most_ranges` that fit alone fit together.
  [[nodiscard]] bool only_number_matters() const;
  /// The same, for a coverage with so many more ranges before these, of which none fits.
  [[nodiscard]] Costs shifted(std::size_t count) const;

 private:
  [[nodiscard]] std::vector<Index> cheapest_first() const;

  std::vector<Cost> costs_;
  Cost budget_ = 0;
};

}  // namespace maxexposure::solver

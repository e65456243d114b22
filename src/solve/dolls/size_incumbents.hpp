// The best set known for each size from 0 to the budget, within one subproblem.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solve/dolls/ordered_instance.hpp"

namespace maxexposure::solver {

class SizeIncumbents {
 public:
  explicit SizeIncumbents(const OrderedInstance& instance)
      : problem_(&instance.problem), values_(instance.sizes.capacity + 1), sets_(values_.size()) {}

  /// `value` leaves out what the subproblem has gained already. A set past the capacity is ignored, and so is
  /// one at it that does not truly fit.
  void offer(std::size_t size, Units value, std::span<const Index> set) {
    if (size > budget() || value <= values_[size] || (size == budget() && !truly_fits(*problem_, set)))
      return;
    values_[size] = value;
    sets_[size].assign(set.begin(), set.end());
  }
  void take_from(const SizeIncumbents& other) {
    for (std::size_t size = 1; size < values_.size(); ++size)
      offer(size, other.values_[size], other.sets_[size]);
  }

  [[nodiscard]] std::size_t budget() const { return values_.size() - 1; }
  [[nodiscard]] Units value(std::size_t size) const { return values_[size]; }
  /// Empty until a set of this size exposes something.
  [[nodiscard]] std::span<const Index> set(std::size_t size) const { return sets_[size]; }

 private:
  const Subproblem* problem_;
  std::vector<Units> values_;
  std::vector<std::vector<Index>> sets_;
};

}  // namespace maxexposure::solver

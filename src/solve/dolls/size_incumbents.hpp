// The best set known for each size from 0 to the budget, within one subproblem.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/core/scale.hpp"

namespace maxexposure {

class SizeIncumbents {
 public:
  explicit SizeIncumbents(std::size_t budget) : values_(budget + 1), sets_(budget + 1) {}

  /// `value` leaves out what the subproblem has gained already. A set past the budget is ignored.
  void offer(Units value, std::span<const Index> set) {
    if (set.size() >= values_.size() || value <= values_[set.size()]) return;
    values_[set.size()] = value;
    sets_[set.size()].assign(set.begin(), set.end());
  }
  void take_from(const SizeIncumbents& other) {
    for (std::size_t size = 1; size < values_.size(); ++size) offer(other.values_[size], other.sets_[size]);
  }

  [[nodiscard]] std::size_t budget() const { return values_.size() - 1; }
  [[nodiscard]] Units value(std::size_t size) const { return values_[size]; }
  /// Empty until a set of this size exposes something.
  [[nodiscard]] std::span<const Index> set(std::size_t size) const { return sets_[size]; }

 private:
  std::vector<Units> values_;
  std::vector<std::vector<Index>> sets_;
};

}  // namespace maxexposure

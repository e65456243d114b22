// What is known to keep one point covered.
//
// A **support** is a set of causes with a supply, which the point gets for sure while none of them is lost.
// Supports that supply less than the need are from different ranges, so they add up. One that supplies the
// whole need is a **witness**. A loss can only expose the point if the supports that it leaves fall short.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/routes/cause_sets.hpp"

namespace maxexposure::solver {

struct Support {
  Index causes;
  Supply supply;
};

class Supports {
 public:
  explicit Supports(Supply need) : need_(need) {}

  [[nodiscard]] Supply need() const { return need_; }
  /// The fewest causes first. None supplies more than the need, and none has all the causes of a witness.
  [[nodiscard]] std::span<const Support> list() const { return list_; }

  /// Unless it is a witness, it is from a range that has given no other.
  void add(Support support, const CauseSets& sets);
  /// Whether it is plain that no k losses expose the point. `is_taken` is room for a flag for each choice,
  /// and is all zero before and after.
  [[nodiscard]] bool withstand(std::size_t k, const CauseSets& sets, std::vector<char>& is_taken) const;

 private:
  Supply need_;
  std::vector<Support> list_;
};

}  // namespace maxexposure::solver

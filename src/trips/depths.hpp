// The depth of a point is the number of ranges over it.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "maxexposure/travel.hpp"
#include "support/sum.hpp"

namespace maxexposure {

/// Greater depths are told as this one.
inline constexpr std::size_t kDeepest = 3;

class DepthSums {
 public:
  void add(std::size_t depth, double weight) { sums_.at(std::min(depth, kDeepest)).add(weight); }
  [[nodiscard]] Depths depths() const {
    return {.exposed_weight = sums_[0].value(),
            .one = sums_[1].value(),
            .two = sums_[2].value(),
            .three_or_more = sums_[3].value()};
  }

 private:
  std::array<Sum, kDeepest + 1> sums_;
};

inline Depths depths_of(const Coverage& coverage) {
  DepthSums sums;
  for (Index group = 0; group < coverage.group_count(); ++group)
    sums.add(coverage.ranges_of(group).size(), coverage.weight_of(group));
  return sums.depths();
}

}  // namespace maxexposure

// Numbers the cells of a box so that each half of the numbers is a half of the box, and so on down. Sorting
// points by that number makes many levels of a k-d tree in one pass.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "geometry/box.hpp"

namespace maxexposure {

template <std::size_t D>
class Grid {
 public:
  /// Each of the `levels` cuts goes across the side that is longest by then.
  Grid(const Box<D>& box, unsigned levels) : size_(std::size_t{1} << levels) {
    // Coordinates are halved first, so that no difference overflows.
    std::array<double, D> sides{};
    for (std::size_t axis = 0; axis < D; ++axis) {
      low_[axis] = box.low[axis] / 2;
      sides[axis] = box.high[axis] / 2 - low_[axis];
      numbers_[axis] = {0};
    }
    for (std::size_t bit = size_ / 2; bit > 0; bit /= 2) {
      const auto axis = static_cast<std::size_t>(std::ranges::max_element(sides) - sides.begin());
      sides[axis] /= 2;
      std::vector<std::uint32_t>& numbers = numbers_[axis];
      numbers.resize(2 * numbers.size());
      for (std::size_t i = numbers.size(); i-- > 0;)
        numbers[i] = numbers[i / 2] + static_cast<std::uint32_t>(i % 2 * bit);
    }
    constexpr double kLeastSide = 1e-300;  // The reciprocal of a far shorter one would overflow.
    for (std::size_t axis = 0; axis < D; ++axis) {
      scale_[axis] = sides[axis] > kLeastSide ? 1 / sides[axis] : 0;
      last_[axis] = static_cast<std::int64_t>(numbers_[axis].size()) - 1;
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// For a place in the box.
  [[nodiscard]] std::uint32_t cell_of(const std::array<double, D>& at) const {
    std::uint32_t number = 0;
    for (std::size_t axis = 0; axis < D; ++axis) {
      const auto step = static_cast<std::int64_t>((at[axis] / 2 - low_[axis]) * scale_[axis]);
      number += numbers_[axis][std::min(step, last_[axis])];
    }
    return number;
  }

 private:
  std::size_t size_;
  std::array<double, D> low_{};
  std::array<double, D> scale_{};
  std::array<std::int64_t, D> last_{};
  std::array<std::vector<std::uint32_t>, D> numbers_;
};

}  // namespace maxexposure

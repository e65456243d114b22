// Keeps dots as they come until there are too many, and then merges those of one class in one cell of a grid,
// whose cells grow as they must.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "report/drawing.hpp"

namespace maxexposure {

class Bins {
 public:
  /// There must be fewer classes than `most`.
  Bins(const Extent& extent, std::size_t most) : extent_(extent), most_(most) {}

  void add(const Drawing::Dot& dot);

  [[nodiscard]] const std::vector<Drawing::Dot>& dots() const { return dots_; }
  [[nodiscard]] bool has_merged() const { return cells_ > 0; }

 private:
  void merge(const Drawing::Dot& dot);

  Extent extent_;
  std::size_t most_;
  double cells_ = 0;  // Along a side.
  std::vector<Drawing::Dot> dots_;
  std::unordered_map<std::uint64_t, std::size_t> numbers_;
};

}  // namespace maxexposure

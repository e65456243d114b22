// What the spatial join and the shapes speak of.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "maxexposure/geometry.hpp"

namespace maxexposure {

template <std::size_t D>
struct Site {
  std::array<double, D> at;
  Index point;
  std::uint32_t weight;  // Where all are short. It fills the padding, and spares a look-up at random.
};

template <std::size_t D>
struct Box {
  std::array<double, D> low;
  std::array<double, D> high;

  static Box empty() {
    Box box{};
    box.low.fill(std::numeric_limits<double>::infinity());
    box.high.fill(-std::numeric_limits<double>::infinity());
    return box;
  }
  static Box around(std::span<const Site<D>> sites) {
    Box box = empty();
    for (const Site<D>& site : sites) box.add({.low = site.at, .high = site.at});
    return box;
  }

  [[nodiscard]] bool meets(const Box& other) const {
    for (std::size_t axis = 0; axis < D; ++axis) {
      if (low[axis] > other.high[axis] || other.low[axis] > high[axis]) return false;
    }
    return true;
  }
  [[nodiscard]] Box moved(double along_x) const {
    Box box = *this;
    box.low[0] += along_x;
    box.high[0] += along_x;
    return box;
  }

  void add(const Box& other) {
    for (std::size_t axis = 0; axis < D; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
};

inline Box<2> box_between(const Point& a, const Point& b) {
  return {.low = {std::min(a.x, b.x), std::min(a.y, b.y)}, .high = {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

enum class Overlap : std::uint8_t { none = 0, partly = 1, wholly = 2 };

/// The sites of a small cell, axis by axis for the vector loops, each with a bit for each range that holds
/// it.
template <std::size_t D>
struct Batch {
  static constexpr std::size_t kMostSites = 128;

  std::size_t size;
  std::array<std::array<double, kMostSites>, D> at;
  std::array<std::uint64_t, kMostSites> masks;
};

}  // namespace maxexposure
